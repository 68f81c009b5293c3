/** JPEG, with the JDK's entropy coding and DCT. */
@NullMarked
package dev.pixmount.jpg;

import org.jspecify.annotations.NullMarked;
