package dev.pixmount.gif;

/** The graphic control extension (section 23). The transparent index is -1 if there is none. */
record Control(int disposal, int centiseconds, int transparent) {
  static final int KEEP = 1;
  static final int TO_BACKGROUND = 2;
  static final int TO_PREVIOUS = 3;
  static final Control ABSENT = new Control(KEEP, 0, -1);

  static Control parse(byte[] body) {
    int disposal =
        switch (body[0] >> 2 & 7) {
          case 2 -> TO_BACKGROUND;
          case 3, 4 -> TO_PREVIOUS; // early encoders wrote 4, and browsers follow them
          default -> KEEP;
        };
    int delay = (body[1] & 0xff) | (body[2] & 0xff) << 8;
    return new Control(disposal, delay, (body[0] & 1) == 0 ? -1 : body[3] & 0xff);
  }

  byte[] toBytes() {
    int flags = disposal << 2 | (transparent < 0 ? 0 : 1);
    return new byte[] {
      (byte) flags, (byte) centiseconds, (byte) (centiseconds >> 8), (byte) Math.max(0, transparent)
    };
  }
}
