/** HEIC and AVIF on the system's libheif. It may touch {@code container}. */
@NullMarked
package dev.pixmount.heif;

import org.jspecify.annotations.NullMarked;
