/**
 * Runs a read's filters and focus around the decoding. It may touch {@code providers}, {@code
 * geometry}, {@code color}, {@code metadata} and {@code memory}.
 */
@NullMarked
package dev.pixmount.registry.operations;

import org.jspecify.annotations.NullMarked;
