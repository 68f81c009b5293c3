/** What TIFF and BMP share: the parts of a file, and the compressed pictures in them. */
@NullMarked
package dev.pixmount.imageio.parts;

import org.jspecify.annotations.NullMarked;
