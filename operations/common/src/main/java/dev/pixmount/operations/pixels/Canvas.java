package dev.pixmount.operations.pixels;

import dev.pixmount.api.Image;
import dev.pixmount.api.ImageException;
import dev.pixmount.api.Layout;
import dev.pixmount.api.Workspace;
import java.io.IOException;

/** Makes room for an operation's work, from the memory budget. */
public final class Canvas {
  /** Each row is an object, with a header and a reference to it. */
  private static final int ROW_OVERHEAD = 32;

  private Canvas() {}

  /** Arrays for rows of {@link Scanlines}. */
  public static int[][] rows(int count, int width, Layout layout, Workspace workspace)
      throws ImageException {
    long length = (long) width * layout.channels();
    workspace.reserve(count * (length * Integer.BYTES + ROW_OVERHEAD), 0);
    return new int[count][Math.toIntExact(length)];
  }

  /** An array for one row of {@link Scanlines}. */
  public static int[] row(int width, Layout layout, Workspace workspace) throws ImageException {
    return rows(1, width, layout, workspace)[0];
  }

  /** The picture itself, or a copy if it must gain colour or alpha. */
  public static Image widened(Image image, boolean color, boolean alpha, Workspace workspace)
      throws IOException {
    Layout own = image.layout();
    Layout wanted = Layout.of(own.isGray() && !color, own.hasAlpha() || alpha, own.depth());
    if (wanted == own) {
      return image;
    }
    Image copy = workspace.allocate(image.width(), image.height(), wanted);
    var from = new Scanlines(image, wanted);
    var to = new Scanlines(copy);
    int[] row = row(image.width(), wanted, workspace);
    for (int y = 0; y < image.height(); y++) {
      workspace.checkpoint();
      from.read(y, row);
      to.write(y, row);
    }
    return copy;
  }
}
