package dev.pixmount.registry.pixels;

import dev.pixmount.api.ImageException;
import dev.pixmount.api.ImageException.Kind;

/** Allocates the large arrays, and turns a heap that is too small into a refusal. */
public final class Heap {
  private static final long MAX_ARRAY = Integer.MAX_VALUE - 8;
  private static final long MAX_BYTES = Runtime.getRuntime().maxMemory();

  private Heap() {}

  public static byte[] allocate(long size) throws ImageException {
    if (size > MAX_ARRAY) {
      throw new ImageException(
          Kind.OVER_LIMIT,
          "the picture needs " + (size >> 20) + " MiB, over the limit of 2 GiB for one image");
    }
    if (size > MAX_BYTES) {
      throw tooSmall();
    }
    try {
      return new byte[(int) size];
    } catch (OutOfMemoryError e) {
      throw tooSmall();
    }
  }

  public static ImageException tooSmall() {
    return new ImageException(
        Kind.OVER_LIMIT,
        "there is not enough memory for the picture within the heap limit of "
            + (MAX_BYTES >> 20)
            + " MiB; raise it with -Xmx");
  }
}
