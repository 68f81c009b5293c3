package dev.pixmount.registry.pixels;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/** Finds the orientation in EXIF data, which is a TIFF file (CIPA DC-008, section 4.6). */
final class Exif {
  private static final int ORIENTATION = 0x0112;
  private static final int SHORT = 3;
  private static final int LONG = 4;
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
    int entry = entry();
    if (entry < 0) {
      return 1;
    }
    int value =
        tiff.getShort(entry + 2) == LONG ? tiff.getInt(entry + 8) : tiff.getShort(entry + 8);
    return value >= 1 && value <= 8 ? value : 1;
  }

  /**
   * The data for the picture once it is upright. The embedded preview is not, so it is unlinked.
   */
  byte[] upright() {
    if (orientation() != 1) {
      int entry = entry();
      tiff.putShort(entry + 2, (short) SHORT).putInt(entry + 8, 0).putShort(entry + 8, (short) 1);
      int link = directory + 2 + ENTRY_BYTES * tiff.getChar(directory);
      if (link <= tiff.limit() - 4) {
        tiff.putInt(link, 0);
      }
    }
    return tiff.array();
  }

  private int entry() {
    int count =
        isBroken()
            ? 0
            : Math.min(tiff.getChar(directory), (tiff.limit() - directory - 2) / ENTRY_BYTES);
    for (int i = 0, at = directory + 2; i < count; i++, at += ENTRY_BYTES) {
      int type = tiff.getShort(at + 2);
      if (tiff.getChar(at) == ORIENTATION && (type == SHORT || type == LONG)) {
        return at;
      }
    }
    return -1;
  }
}
