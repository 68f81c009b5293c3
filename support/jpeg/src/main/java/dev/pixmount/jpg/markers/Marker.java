package dev.pixmount.jpg.markers;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.ByteBuffer;

/** The second byte of the markers that are known here (table B.1), and segments' labels. */
public final class Marker {
  public static final int SOF0 = 0xc0;
  public static final int SOF1 = 0xc1;
  public static final int SOF2 = 0xc2;
  public static final int DHT = 0xc4;
  static final int JPG = 0xc8;
  static final int DAC = 0xcc;
  static final int SOF15 = 0xcf;
  public static final int RST0 = 0xd0;
  static final int RST7 = 0xd7;
  public static final int SOI = 0xd8;
  public static final int EOI = 0xd9;
  public static final int SOS = 0xda;
  public static final int DQT = 0xdb;
  public static final int DRI = 0xdd;
  public static final int APP0 = 0xe0;
  public static final int APP1 = 0xe1;
  public static final int APP2 = 0xe2;
  public static final int APP13 = 0xed;
  static final int APP14 = 0xee;
  static final int APP15 = 0xef;
  static final int SOF55 = 0xf7;
  public static final int COM = 0xfe;

  public static final int MAX_BODY = 0xffff - 2;

  public static final String JFIF = "JFIF\0";
  public static final String EXIF = "Exif\0";
  public static final String XMP = "http://ns.adobe.com/xap/1.0/\0";
  public static final String PROFILE = "ICC_PROFILE\0";
  public static final String PHOTOSHOP = "Photoshop 3.0\0";
  static final String ADOBE = "Adobe";
  public static final String COMMENT_KEYWORD = "Comment";

  private static final long ONES = 0x0101010101010101L;

  private Marker() {}

  /**
   * How many of a little-endian word's bytes come before its first FF. It is 8 if there is none.
   */
  public static int bytesBeforeFill(long word) {
    return Long.numberOfTrailingZeros((~word - ONES) & word & (ONES << 7)) / 8;
  }

  static boolean startsFrame(int marker) {
    return marker == SOF55
        || (marker >= SOF0 && marker <= SOF15 && marker != DHT && marker != JPG && marker != DAC);
  }

  /** A whole segment: marker, length, label and body. */
  public static byte[] segment(int marker, String label, byte[] body) {
    int length = 2 + label.length() + body.length;
    return ByteBuffer.allocate(2 + length)
        .put((byte) 0xff)
        .put((byte) marker)
        .putShort((short) length)
        .put(label.getBytes(ISO_8859_1))
        .put(body)
        .array();
  }
}
