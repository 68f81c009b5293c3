package dev.pixmount.jpg.scan;

/** The file is damaged or unusual, and is left to libjpeg. */
public final class IrregularScan extends Exception {
  private static final long serialVersionUID = 1;

  public IrregularScan() {
    super(null, null, false, false);
  }

  /** Not for hot loops: the JVM does not inline the methods of an exception. */
  public static void unless(boolean regular) throws IrregularScan {
    if (!regular) {
      throw new IrregularScan();
    }
  }
}
