/** HEIC and AVIF on the system's libheif. It may touch the packages below it. */
@NullMarked
package dev.pixmount.heif;

import org.jspecify.annotations.NullMarked;
