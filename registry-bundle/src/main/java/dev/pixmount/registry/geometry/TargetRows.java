package dev.pixmount.registry.geometry;

import dev.pixmount.api.Image;

/**
 * Where a resize puts its rows.
 *
 * @param start the index of the first sample
 * @param stride how far apart the rows are
 */
@SuppressWarnings("ArrayRecordComponent") // it is never compared
record TargetRows(byte[] samples, int start, int stride, int channels) {
  static TargetRows of(Image image) {
    int channels = image.layout().pixelBytes();
    return new TargetRows(image.pixels(), 0, image.width() * channels, channels);
  }
}
