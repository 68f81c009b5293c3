/** Huffman codes, as JPEG and PNG both need them. */
@NullMarked
package dev.pixmount.common.huffman;

import org.jspecify.annotations.NullMarked;
