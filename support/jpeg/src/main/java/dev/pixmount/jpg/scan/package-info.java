/**
 * Reads the tables and the Huffman codes of a regular JPEG. Like the marker code, it is copied into
 * both JPEG bundles. Section numbers are those of ITU-T T.81.
 */
@NullMarked
package dev.pixmount.jpg.scan;

import org.jspecify.annotations.NullMarked;
