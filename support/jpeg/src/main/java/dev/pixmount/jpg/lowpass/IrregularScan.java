package dev.pixmount.jpg.lowpass;

/** The file is damaged or unusual, and is left to libjpeg. */
final class IrregularScan extends Exception {
  private static final long serialVersionUID = 1;

  IrregularScan() {
    super(null, null, false, false);
  }

  static void unless(boolean regular) throws IrregularScan {
    if (!regular) {
      throw new IrregularScan();
    }
  }
}
