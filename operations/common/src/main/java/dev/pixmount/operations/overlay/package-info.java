/** Operations that lay one picture or colour over another. */
@NullMarked
package dev.pixmount.operations.overlay;

import org.jspecify.annotations.NullMarked;
