/**
 * Colour spaces: the tags of ICC profiles, new profiles for spaces that a file gives as numbers,
 * and JPEG's YCbCr.
 */
@NullMarked
package dev.pixmount.common.color;

import org.jspecify.annotations.NullMarked;
