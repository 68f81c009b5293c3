/**
 * Reads TIFF. TwelveMonkeys decompresses one strip or tile at a time, and sees nothing else of a
 * file: it reads directories without a bound, and gets the colours of many layouts wrong.
 */
@NullMarked
package dev.pixmount.imageio.tiff;

import org.jspecify.annotations.NullMarked;
