/** Turns decoded planes into rows of pixels. It may touch {@code bitstream}, and no library. */
@NullMarked
package dev.pixmount.heif.pixels;

import org.jspecify.annotations.NullMarked;
