package dev.pixmount.registry.pixels;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.pixmount.api.Metadata;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * Finds the orientation and density in EXIF data, which is a TIFF file (CIPA DC-008, section 4.6).
 */
final class Exif {
  private static final int ORIENTATION = 0x0112;
  private static final int X_RESOLUTION = 0x011a;
  private static final int Y_RESOLUTION = 0x011b;
  private static final int RESOLUTION_UNIT = 0x0128;
  private static final int PHOTO_DIRECTORY = 0x8769;
  private static final int PIXELS_ACROSS = 0xa002;
  private static final int PIXELS_DOWN = 0xa003;
  private static final int SHORT = 3;
  private static final int LONG = 4;
  private static final int RATIONAL = 5;
  private static final int ENTRY_BYTES = 12;
  private static final String LABEL = "Exif\0\0";

  private final ByteBuffer tiff;

  /** Where the first directory starts, or -1 if the data is broken. */
  private final int directory;

  Exif(byte[] bytes) {
    int start = 0; // some writers keep JPEG's label in front, and some add it once more
    while (new String(bytes, start, Math.min(bytes.length - start, LABEL.length()), ISO_8859_1)
        .equals(LABEL)) {
      start += LABEL.length();
    }
    tiff = ByteBuffer.wrap(Arrays.copyOfRange(bytes, start, bytes.length));
    if (tiff.limit() >= 8 && tiff.get(0) == 'I') {
      tiff.order(ByteOrder.LITTLE_ENDIAN);
    }
    int offset = tiff.limit() >= 8 && tiff.getShort(2) == 42 ? tiff.getInt(4) : -1;
    directory = offset >= 8 && offset <= tiff.limit() - 2 ? offset : -1;
  }

  boolean isBroken() {
    return directory < 0;
  }

  /** 1 to 8; a missing or senseless value means upright. */
  int orientation() {
    int value = number(directory, ORIENTATION, 1);
    return value >= 1 && value <= 8 ? value : 1;
  }

  /** Adds the density, which cameras give nowhere else. */
  Metadata addDensity(Metadata metadata) {
    int unit = number(directory, RESOLUTION_UNIT, 2);
    double perInch = unit == 2 ? 1 : unit == 3 ? 2.54 : 0;
    double across = perInch * fraction(X_RESOLUTION);
    double down = perInch * fraction(Y_RESOLUTION);
    return across > 0 && down > 0 ? metadata.withDpi(across, down) : metadata;
  }

  /**
   * The data for the picture once it is upright. The embedded preview is not, so it is unlinked.
   */
  byte[] upright() {
    int orientation = orientation();
    if (orientation == 1) {
      return tiff.array();
    }
    int entry = entry(directory, ORIENTATION);
    int link = directory + 2 + ENTRY_BYTES * tiff.getChar(directory);
    if (orientation >= 5) {
      swapValues(directory, X_RESOLUTION, Y_RESOLUTION);
      swapValues(number(directory, PHOTO_DIRECTORY, -1), PIXELS_ACROSS, PIXELS_DOWN);
    }
    tiff.putShort(entry + 2, (short) SHORT).putInt(entry + 8, 0).putShort(entry + 8, (short) 1);
    if (link <= tiff.limit() - 4) {
      tiff.putInt(link, 0);
    }
    return tiff.array();
  }

  private void swapValues(int in, int oneTag, int otherTag) {
    int one = entry(in, oneTag);
    int other = entry(in, otherTag);
    // Directories that overlap the first are corrupt; writing to them could change anything.
    boolean apart = in == directory || in >= directory + 2 + ENTRY_BYTES * tiff.getChar(directory);
    for (int i = 2; apart && one >= 0 && other >= 0 && i < ENTRY_BYTES; i++) {
      byte kept = tiff.get(one + i);
      tiff.put(one + i, tiff.get(other + i)).put(other + i, kept);
    }
  }

  private int number(int in, int tag, int otherwise) {
    int entry = entry(in, tag);
    return switch (entry < 0 ? 0 : tiff.getShort(entry + 2)) {
      case SHORT -> tiff.getChar(entry + 8);
      case LONG -> tiff.getInt(entry + 8);
      default -> otherwise;
    };
  }

  private double fraction(int tag) {
    int entry = entry(directory, tag);
    int at = entry >= 0 && tiff.getShort(entry + 2) == RATIONAL ? tiff.getInt(entry + 8) : -1;
    return at >= 0 && at <= tiff.limit() - 8 && tiff.getInt(at + 4) > 0
        ? (double) tiff.getInt(at) / tiff.getInt(at + 4)
        : 0;
  }

  /** Where a tag's entry is in the directory at some offset, or -1. */
  private int entry(int in, int tag) {
    int count =
        in < 0 || in > tiff.limit() - 2
            ? 0
            : Math.min(tiff.getChar(in), (tiff.limit() - in - 2) / ENTRY_BYTES);
    for (int i = 0, at = in + 2; i < count; i++, at += ENTRY_BYTES) {
      if (tiff.getChar(at) == tag) {
        return at;
      }
    }
    return -1;
  }
}
