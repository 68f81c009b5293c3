/**
 * Decodes with the JDK's reader, a row at a time. Like the marker code, it is copied into both JPEG
 * bundles.
 */
@NullMarked
package dev.pixmount.jpg.jdk;

import org.jspecify.annotations.NullMarked;
