/**
 * Decodes a JPEG at a fraction of its size. Like the marker code, it is copied into both JPEG
 * bundles. Section numbers are those of ITU-T T.81.
 *
 * <p>libjpeg fills a block of 64 coefficients, mostly with zeros, and then transforms it. This
 * package adds each coefficient that is there straight to the few samples that the block becomes.
 * It takes only regular files, and leaves every other one to libjpeg, so that damage is judged in
 * one place.
 */
@NullMarked
package dev.pixmount.jpg.lowpass;

import org.jspecify.annotations.NullMarked;
