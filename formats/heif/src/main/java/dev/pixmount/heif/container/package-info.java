/**
 * Reads HEIF's boxes (ISO/IEC 23008-12), so that a file is described and checked before native code
 * sees it.
 */
@NullMarked
package dev.pixmount.heif.container;

import org.jspecify.annotations.NullMarked;
