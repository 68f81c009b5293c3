package dev.pixmount.common.metadata;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;

/** Photoshop's list of image resources, in which JPEG and PNG keep IPTC data. */
public final class PhotoshopResources {
  private static final int SIGNATURE = 0x3842494d; // "8BIM"
  private static final int IPTC = 0x0404;
  private static final int FIRST_PATH = 2000;
  private static final int LAST_PATH = 2999;

  private byte[] iptc = {};
  private boolean hasPaths;

  /** Reads as far as the list is whole. */
  public PhotoshopResources(byte[] bytes) {
    ByteBuffer list = ByteBuffer.wrap(bytes);
    try {
      while (list.hasRemaining() && list.getInt() == SIGNATURE) {
        int id = list.getChar();
        int name = list.get() & 0xff;
        int length = list.position(list.position() + (name | 1)).getInt();
        ByteBuffer content = list.slice(list.position(), length);
        if (id == IPTC && iptc.length == 0) {
          iptc = new byte[length];
          content.get(iptc);
        }
        hasPaths |= id >= FIRST_PATH && id <= LAST_PATH;
        list.position(list.position() + length + (length & 1));
      }
    } catch (BufferUnderflowException | IndexOutOfBoundsException | IllegalArgumentException e) {
      // The rest is cut off.
    }
  }

  /** A list that holds IPTC data alone. */
  public static byte[] around(byte[] iptc) {
    ByteBuffer list = ByteBuffer.allocate(12 + iptc.length + (iptc.length & 1));
    return list.putInt(SIGNATURE)
        .putChar((char) IPTC)
        .putChar('\0')
        .putInt(iptc.length)
        .put(iptc)
        .array();
  }

  /** The IPTC data, or an empty array. */
  public byte[] iptc() {
    return iptc.clone();
  }

  /** Whether there are paths, the one other resource that is a person's work. */
  public boolean hasPaths() {
    return hasPaths;
  }
}
