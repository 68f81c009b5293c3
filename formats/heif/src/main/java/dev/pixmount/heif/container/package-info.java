/**
 * Reads HEIF's boxes (ISO/IEC 23008-12), so that native code sees only single coded pictures. It
 * may touch {@code bitstream}.
 */
@NullMarked
package dev.pixmount.heif.container;

import org.jspecify.annotations.NullMarked;
