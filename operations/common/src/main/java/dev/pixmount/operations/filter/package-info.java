/** Operations that mix a pixel with its neighbours. */
@NullMarked
package dev.pixmount.operations.filter;

import org.jspecify.annotations.NullMarked;
