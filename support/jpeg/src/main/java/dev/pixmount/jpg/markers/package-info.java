/**
 * JPEG's marker layer (ITU-T T.81, annex B). It is no API: each JPEG bundle carries a private copy.
 *
 * <p>Decoders differ in what they forgive and in how they guess a colour space. So this package
 * reads the file, and hands them a tidy stream that leaves nothing to forgive or to guess.
 */
@NullMarked
package dev.pixmount.jpg.markers;

import org.jspecify.annotations.NullMarked;
