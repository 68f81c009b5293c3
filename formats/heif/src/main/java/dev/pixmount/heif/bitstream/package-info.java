/**
 * Reads the headers of HEVC and AV1, and cuts an item's data down to one picture. It knows no boxes
 * and no library. Reading past the end of the data throws one of the buffer's exceptions.
 */
@NullMarked
package dev.pixmount.heif.bitstream;

import org.jspecify.annotations.NullMarked;
