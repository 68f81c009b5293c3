/**
 * Reads BMP as browsers do. The JDK's reader does not count alpha masks and profiles as they do,
 * and trusts the sizes in a file.
 */
@NullMarked
package dev.pixmount.imageio.bmp;

import org.jspecify.annotations.NullMarked;
