package dev.pixmount.operations.overlay;

import static dev.pixmount.operations.pixels.Scanlines.MAX;

import dev.pixmount.api.Image;
import dev.pixmount.api.ImageOperation;
import dev.pixmount.api.Layout;
import dev.pixmount.api.Operation;
import dev.pixmount.api.Workspace;
import dev.pixmount.operations.filter.Blur;
import dev.pixmount.operations.pixels.Canvas;
import dev.pixmount.operations.pixels.Scanlines;
import java.io.IOException;
import java.util.stream.IntStream;
import org.osgi.service.component.annotations.Component;

/** Centres a picture on a canvas, which is of one colour or a blurred copy of the picture. */
@Component
@ImageOperation(
    name = "fill",
    description = "Centres the picture on a canvas of a size. A side of 0 is the picture's own.",
    arguments = {
      "width=0..1000000",
      "height=0..1000000",
      "color=auto|blur|<color> default white",
      "flatten=true|false default false"
    },
    examples = {"90,80,pink", "90,80,auto,true", "90,80,blur"})
public final class Fill implements Operation {
  private static final int BLUR_RADIUS = 50;

  /** Called by Declarative Services. */
  public Fill() {}

  @Override
  public Image apply(Image frame, Workspace workspace) throws IOException {
    int width = side(workspace.number("width"), frame.width());
    int height = side(workspace.number("height"), frame.height());
    boolean flatten = workspace.text("flatten").equals("true");
    Image canvas =
        workspace.text("color").equals("blur")
            ? blurred(frame, width, height, workspace)
            : plain(frame, width, height, flatten, workspace);
    int x = Math.floorDiv(width - frame.width(), 2);
    int y = Math.floorDiv(height - frame.height(), 2);
    var layer = new Layer(frame, canvas, workspace);
    if (flatten) {
      layer.blend(x, y, 0);
    } else {
      layer.replace(x, y);
    }
    return canvas;
  }

  private static int side(double asked, int own) {
    return asked == 0 ? own : (int) asked;
  }

  private static Image blurred(Image frame, int width, int height, Workspace workspace)
      throws IOException {
    Image copy = workspace.allocate(frame.width(), frame.height(), frame.layout());
    System.arraycopy(frame.pixels(), 0, copy.pixels(), 0, copy.pixels().length);
    Blur.inPlace(copy, BLUR_RADIUS, BLUR_RADIUS, workspace);
    return workspace.resize(copy, width, height);
  }

  private static Image plain(
      Image frame, int width, int height, boolean flatten, Workspace workspace) throws IOException {
    Layout own = frame.layout();
    boolean shows = width > frame.width() || height > frame.height() || (flatten && own.hasAlpha());
    boolean auto = workspace.text("color").equals("auto");
    int argb = auto || !shows ? 0xff000000 : workspace.color("color");
    Layout layout =
        Layout.of(
            own.isGray() && Paint.isGray(argb),
            !Paint.isOpaque(argb) || (own.hasAlpha() && !flatten),
            own.depth());
    // The first frame's mean serves for all, or the border would flicker.
    int[] color =
        auto
            ? workspace.once(int[].class, () -> mean(frame, workspace))
            : Paint.samples(argb, layout);
    Image canvas = workspace.allocate(width, height, layout);
    new Scanlines(canvas).write(0, 0, 1, color);
    byte[] pixels = canvas.pixels();
    for (int done = layout.pixelBytes(), more; done < pixels.length; done += more) {
      workspace.checkpoint();
      more = Math.min(done, pixels.length - done);
      System.arraycopy(pixels, 0, pixels, done, more);
    }
    return canvas;
  }

  /** An opaque colour, weighted by alpha. It is white if nothing can be seen. */
  private static int[] mean(Image frame, Workspace workspace) throws IOException {
    Layout layout = frame.layout();
    int colors = Scanlines.colors(layout);
    var lines = new Scanlines(frame);
    int[] row = Canvas.row(frame.width(), layout, workspace);
    long[] sums = new long[colors + 1];
    for (int y = 0; y < frame.height(); y++) {
      workspace.checkpoint();
      lines.read(y, row);
      for (int i = 0; i < row.length; i += layout.channels()) {
        long weight = layout.hasAlpha() ? row[i + colors] : 1;
        for (int channel = 0; channel < colors; channel++) {
          sums[channel] += row[i + channel] * weight;
        }
        sums[colors] += weight;
      }
    }
    return IntStream.rangeClosed(0, colors)
        .map(i -> i == colors || sums[colors] == 0 ? MAX : (int) (sums[i] / sums[colors]))
        .toArray();
  }
}
