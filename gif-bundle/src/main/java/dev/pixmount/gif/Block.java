package dev.pixmount.gif;

/** The bytes and names that introduce GIF's blocks. */
final class Block {
  static final int EXTENSION = 0x21;
  static final int IMAGE = 0x2c;
  static final int TRAILER = 0x3b;

  static final int PLAIN_TEXT = 0x01;
  static final int GRAPHIC_CONTROL = 0xf9;
  static final int COMMENT = 0xfe;
  static final int APPLICATION = 0xff;

  static final String LOOP = "NETSCAPE2.0";
  static final String OTHER_LOOP = "ANIMEXTS1.0";
  static final String PROFILE = "ICCRGBG1012";
  static final String XMP = "XMP DataXMP";

  /** XMP is not cut into sub-blocks; a ramp of this length brings any reader to its end. */
  static final int XMP_RAMP_BYTES = 257;

  static final String COMMENT_KEYWORD = "Comment";

  private Block() {}
}
