package dev.pixmount.heif.bitstream;

import java.util.Optional;

/**
 * What coded data says of its picture. A decoder goes by this, whatever the container says.
 *
 * @param depth bits in a sample
 * @param colors empty where HEVC has no video signal type
 */
public record StreamHeader(
    int width, int height, int depth, Chroma chroma, Optional<ColorCoding> colors) {
  StreamHeader withSize(int newWidth, int newHeight) {
    return new StreamHeader(newWidth, newHeight, depth, chroma, colors);
  }
}
