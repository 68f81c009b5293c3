/** Samples in lanes of 16 bits, two to an int, in loops that the compiler vectorises. */
@NullMarked
package dev.pixmount.common.lanes;

import org.jspecify.annotations.NullMarked;
