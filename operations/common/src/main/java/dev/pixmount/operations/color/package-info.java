/** Operations that change each pixel's colour by itself, and leave alpha alone. */
@NullMarked
package dev.pixmount.operations.color;

import org.jspecify.annotations.NullMarked;
