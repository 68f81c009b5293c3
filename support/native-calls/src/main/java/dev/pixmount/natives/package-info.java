/**
 * Finds a native library, calls it and owns its memory. It is no API: each native bundle carries a
 * private copy.
 */
@NullMarked
package dev.pixmount.natives;

import org.jspecify.annotations.NullMarked;
