package dev.pixmount.common.metadata;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** For a file in which EXIF does not decide how the picture lies, and must not say otherwise. */
public final class ExifOrientation {
  private static final int TAG = 0x0112;
  private static final String LABEL = "Exif\0\0";

  private ExifOrientation() {}

  /** Overwrites the orientation in EXIF data, if that has one, and returns the same array. */
  public static byte[] set(byte[] exif, int orientation) {
    int label =
        new String(exif, 0, Math.min(LABEL.length(), exif.length), ISO_8859_1).equals(LABEL)
            ? LABEL.length()
            : 0;
    ByteBuffer tiff = ByteBuffer.wrap(exif).slice(label, exif.length - label);
    try {
      tiff.order(tiff.get(0) == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
      int directory = tiff.getInt(4);
      for (int i = 0, at = directory + 2; i < tiff.getChar(directory); i++, at += 12) {
        if (tiff.getChar(at) == TAG) {
          tiff.putInt(at + 8, 0).putChar(at + 8, (char) orientation).putChar(at + 2, (char) 3);
        }
      }
    } catch (IndexOutOfBoundsException e) {
      // The registry reports broken EXIF data.
    }
    return exif;
  }
}
