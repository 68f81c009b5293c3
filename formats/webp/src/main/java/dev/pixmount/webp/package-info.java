/** WebP. The container (RFC 9649) is read and written here, and libwebp codes each frame. */
@NullMarked
package dev.pixmount.webp;

import org.jspecify.annotations.NullMarked;
