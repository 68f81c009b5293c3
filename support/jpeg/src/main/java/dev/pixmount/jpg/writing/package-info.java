/**
 * Writes what a compressor has made with our metadata, and with the Huffman codes that suit it
 * best. Section numbers are those of ITU-T T.81.
 */
@NullMarked
package dev.pixmount.jpg.writing;

import org.jspecify.annotations.NullMarked;
