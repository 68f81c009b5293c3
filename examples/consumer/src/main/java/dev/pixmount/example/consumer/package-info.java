/** A bundle that calls the registry. */
@NullMarked
package dev.pixmount.example.consumer;

import org.jspecify.annotations.NullMarked;
