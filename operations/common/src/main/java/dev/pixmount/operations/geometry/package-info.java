/** Operations that move pixels, or choose among them. */
@NullMarked
package dev.pixmount.operations.geometry;

import org.jspecify.annotations.NullMarked;
