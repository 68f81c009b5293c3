package dev.pixmount.operations.color;

import dev.pixmount.api.Image;
import dev.pixmount.api.ImageOperation;
import dev.pixmount.api.Layout;
import dev.pixmount.api.Operation;
import dev.pixmount.api.Workspace;
import dev.pixmount.operations.pixels.Canvas;
import dev.pixmount.operations.pixels.Scanlines;
import java.io.IOException;
import java.util.Arrays;
import org.osgi.service.component.annotations.Component;

/**
 * Histogram equalisation. A sample becomes the share of the picture that is no brighter, leaving
 * out the darkest level. A pixel counts as much as it is opaque.
 */
@Component
@ImageOperation(name = "equalize", description = "Spreads each channel's levels evenly.")
public final class Equalize implements Operation {
  /** Called by Declarative Services. */
  public Equalize() {}

  @Override
  public Image apply(Image frame, Workspace workspace) throws IOException {
    long[][] totals = histograms(frame, workspace);
    long[] darkest = new long[totals.length];
    for (int channel = 0; channel < totals.length; channel++) {
      long[] counts = totals[channel];
      darkest[channel] = Arrays.stream(counts).filter(count -> count > 0).findFirst().orElse(0);
      for (int level = 1; level < counts.length; level++) {
        counts[level] += counts[level - 1];
      }
    }
    int top = totals[0].length - 1;
    return Curves.applyToThisFrame(
        frame,
        workspace,
        (channel, value) -> {
          double range = (double) (totals[channel][top] - darkest[channel]);
          long below = totals[channel][(int) Math.round(value * top)] - darkest[channel];
          return range == 0 ? value : (double) below / range;
        });
  }

  private static long[][] histograms(Image frame, Workspace workspace) throws IOException {
    Layout layout = frame.layout();
    int colors = Scanlines.colors(layout);
    workspace.reserve(((long) colors * Long.BYTES) << layout.depth(), 0);
    long[][] counts = new long[colors][1 << layout.depth()];
    var lines = new Scanlines(frame);
    int[] row = Canvas.row(frame.width(), layout, workspace);
    int shift = 16 - layout.depth();
    for (int y = 0; y < frame.height(); y++) {
      workspace.checkpoint();
      lines.read(y, row);
      for (int i = 0; i < row.length; i += layout.channels()) {
        int weight = layout.hasAlpha() ? row[i + colors] : 1;
        for (int channel = 0; channel < colors; channel++) {
          counts[channel][row[i + channel] >> shift] += weight;
        }
      }
    }
    return counts;
  }
}
