/** What all operations share: rows of any layout as 16-bit samples, and new pictures. */
@NullMarked
package dev.pixmount.operations.pixels;

import org.jspecify.annotations.NullMarked;
