/**
 * Decodes a baseline JPEG at an eighth of its size. Like the marker code, it is copied into both
 * JPEG bundles. Section numbers are those of ITU-T T.81.
 *
 * <p>At that size libjpeg spends most of its time on decoding coefficients that are too fine to
 * show. This package passes over them, several at a time. It takes only regular files, and leaves
 * every other one to libjpeg, so that damage is judged in one place.
 */
@NullMarked
package dev.pixmount.jpg.lowpass;

import org.jspecify.annotations.NullMarked;
