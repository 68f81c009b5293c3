package dev.pixmount.operations.geometry;

import static dev.pixmount.operations.pixels.Scanlines.MAX;
import static dev.pixmount.operations.pixels.Scanlines.STEP;

import dev.pixmount.api.Image;
import dev.pixmount.api.ImageOperation;
import dev.pixmount.api.Layout;
import dev.pixmount.api.Operation;
import dev.pixmount.api.Region;
import dev.pixmount.api.Workspace;
import dev.pixmount.operations.pixels.Canvas;
import dev.pixmount.operations.pixels.Scanlines;
import java.io.IOException;
import java.util.Optional;
import org.osgi.service.component.annotations.Component;

/** Chooses the smallest rectangle around the pixels that differ from a corner's. */
@Component
@ImageOperation(
    name = "trim",
    description = "Cuts off a border that has the colour of a corner.",
    arguments = {"tolerance=0..510 default 0", "corner=top-left|bottom-right default top-left"},
    examples = {"0", "30,bottom-right"},
    preview = Integer.MAX_VALUE)
public final class Trim implements Operation {
  /** Called by Declarative Services. */
  public Trim() {}

  @Override
  public Optional<Region> choose(Image preview, Workspace workspace) throws IOException {
    int width = preview.width();
    int height = preview.height();
    // Grey is compared as RGB, so that a tolerance means the same for both.
    var lines = new Scanlines(preview, Layout.RGBA);
    int[] border = new int[4];
    boolean first = workspace.text("corner").equals("top-left");
    lines.read(first ? 0 : width - 1, first ? 0 : height - 1, 1, border);
    double tolerance = workspace.number("tolerance") * STEP;
    int[] row = Canvas.row(width, Layout.RGBA, workspace);
    int left = width;
    int right = 0;
    int top = height;
    int bottom = 0;
    for (int y = 0; y < height; y++) {
      workspace.checkpoint();
      lines.read(y, row);
      int start = 0;
      while (start < width && isWithin(tolerance, border, row, start)) {
        start++;
      }
      if (start < width) {
        int end = width;
        while (end > right && isWithin(tolerance, border, row, end - 1)) {
          end--;
        }
        left = Math.min(left, start);
        right = end;
        top = Math.min(top, y);
        bottom = y + 1;
      }
    }
    return left < right
        ? Optional.of(new Region(left, top, right - left, bottom - top))
        : Optional.empty();
  }

  /** Colours are weighted by alpha, so all transparent pixels are alike. */
  private static boolean isWithin(double tolerance, int[] border, int[] row, int x) {
    double alpha = row[4 * x + 3];
    double squares = (alpha - border[3]) * (alpha - border[3]);
    for (int channel = 0; channel < 3; channel++) {
      double difference =
          (row[4 * x + channel] * alpha - border[channel] * (double) border[3]) / MAX;
      squares += difference * difference;
    }
    return squares <= tolerance * tolerance;
  }
}
