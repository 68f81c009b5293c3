package dev.pixmount.jpg.turbo;

import dev.pixmount.api.Image;
import dev.pixmount.api.Input;
import dev.pixmount.api.Layout;
import dev.pixmount.api.Rows;
import dev.pixmount.common.color.YccRow;
import dev.pixmount.testkit.MemoryInput;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.nio.ByteBuffer;
import java.util.Optional;

/** An input that takes planes at full size, and repeats each sample of chroma over its cell. */
final class PlaneInput implements Rows {
  private final Image image;
  private final ByteBuffer pixels;
  private final int cellWidth;
  private final int cellHeight;

  private PlaneInput(int width, int height, int cellWidth, int cellHeight) {
    this.cellWidth = cellWidth;
    this.cellHeight = cellHeight;
    pixels = ByteBuffer.allocate(3 * width * height);
    image = Image.of(width, height, Layout.RGB, pixels.array());
  }

  /** It takes no rows of pixels. */
  static Input of(MemoryInput rest) {
    InvocationHandler handler =
        (proxy, method, all) -> {
          try {
            return switch (method.getName()) {
              case "rows" -> throw new AssertionError("it gives no planes");
              case "planes" ->
                  Optional.of(
                      new PlaneInput((int) all[0], (int) all[1], (int) all[2], (int) all[3]));
              default -> method.invoke(rest, all);
            };
          } catch (InvocationTargetException e) {
            throw e.getCause();
          }
        };
    return (Input)
        Proxy.newProxyInstance(Input.class.getClassLoader(), new Class<?>[] {Input.class}, handler);
  }

  @Override
  public void add(byte[] samples, int offset) {
    int width = image.width();
    int columns = (width - 1) / cellWidth + 1;
    var row = new YccRow(width);
    for (int line = 0; line < cellHeight && pixels.hasRemaining(); line++) {
      row.set(0, samples, offset + line * width);
      for (int plane = 0; plane < 2; plane++) {
        byte[] chroma = new byte[width];
        for (int x = 0; x < width; x++) {
          chroma[x] = samples[offset + cellHeight * width + plane * columns + x / cellWidth];
        }
        row.set(1 + plane, chroma, 0);
      }
      pixels.put(row.toRgb(), 0, 3 * width);
    }
  }

  @Override
  public Image finish() {
    return image;
  }
}
