/**
 * Holds a candidate's pictures against those of the providers that it would take over from. It may
 * touch {@code providers}.
 */
@NullMarked
package dev.pixmount.registry.trial;

import org.jspecify.annotations.NullMarked;
