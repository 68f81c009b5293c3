package dev.pixmount.operations.color;

import static dev.pixmount.operations.pixels.Scanlines.MAX;
import static dev.pixmount.operations.pixels.Scanlines.STEP;

import dev.pixmount.api.Image;
import dev.pixmount.api.Layout;
import dev.pixmount.api.Workspace;
import dev.pixmount.operations.pixels.Canvas;
import dev.pixmount.operations.pixels.Scanlines;
import java.io.IOException;

/** Gives each sample a new value that depends only on its old one and its channel. */
final class Curves {
  private final int[][] tables;

  private Curves(Layout layout, Curve curve, Workspace workspace) throws IOException {
    workspace.reserve(((long) Scanlines.colors(layout) * Integer.BYTES) << layout.depth(), 0);
    int step = layout.depth() == 8 ? STEP : 1;
    tables = new int[Scanlines.colors(layout)][1 << layout.depth()];
    for (int channel = 0; channel < tables.length; channel++) {
      for (int level = 0; level < tables[channel].length; level++) {
        double value = curve.at(channel, (double) level * step / MAX);
        tables[channel][level] = Scanlines.clamp((int) Math.round(value * MAX));
      }
    }
  }

  /** Changes a frame in place, by a curve that is the same for all frames of the call. */
  static Image apply(Image frame, Workspace workspace, Curve curve) throws IOException {
    return workspace
        .once(Curves.class, () -> new Curves(frame.layout(), curve, workspace))
        .change(frame, workspace);
  }

  /** Changes a frame in place, by a curve of its own. */
  static Image applyToThisFrame(Image frame, Workspace workspace, Curve curve) throws IOException {
    return new Curves(frame.layout(), curve, workspace).change(frame, workspace);
  }

  private Image change(Image frame, Workspace workspace) throws IOException {
    var lines = new Scanlines(frame);
    int[] row = Canvas.row(frame.width(), frame.layout(), workspace);
    int channels = frame.layout().channels();
    int shift = 16 - frame.layout().depth();
    for (int y = 0; y < frame.height(); y++) {
      workspace.checkpoint();
      lines.read(y, row);
      for (int channel = 0; channel < tables.length; channel++) {
        int[] table = tables[channel];
        for (int i = channel; i < row.length; i += channels) {
          row[i] = table[row[i] >> shift];
        }
      }
      lines.write(y, row);
    }
    return frame;
  }

  /** Black is 0 and white is 1. A result beyond them is cut off. */
  @FunctionalInterface
  interface Curve {
    double at(int channel, double value);
  }
}
