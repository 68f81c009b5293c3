package dev.pixmount.operations.color;

import dev.pixmount.api.Image;
import dev.pixmount.api.ImageOperation;
import dev.pixmount.api.Operation;
import dev.pixmount.api.Workspace;
import dev.pixmount.operations.pixels.Canvas;
import dev.pixmount.operations.pixels.Scanlines;
import java.io.IOException;
import org.osgi.service.component.annotations.Component;

/** Multiplies each channel's distance from the pixel's perceived brightness. */
@Component
@ImageOperation(
    name = "saturation",
    description = "Multiplies the strength of the colours: 0 is grey, and 1 changes nothing.",
    arguments = "factor=-100.0..100.0",
    examples = {"0.4", "2"})
public final class Saturation implements Operation {
  /** Called by Declarative Services. */
  public Saturation() {}

  @Override
  public Image apply(Image frame, Workspace workspace) throws IOException {
    if (frame.layout().isGray()) {
      return frame;
    }
    double factor = workspace.number("factor");
    var lines = new Scanlines(frame);
    int[] row = Canvas.row(frame.width(), frame.layout(), workspace);
    for (int y = 0; y < frame.height(); y++) {
      workspace.checkpoint();
      lines.read(y, row);
      for (int i = 0; i < row.length; i += frame.layout().channels()) {
        double gray = brightness(row[i], row[i + 1], row[i + 2]);
        for (int at = i; at < i + 3; at++) {
          row[at] = Scanlines.clamp((int) (gray + (row[at] - gray) * factor + 0.5));
        }
      }
      lines.write(y, row);
    }
    return frame;
  }

  /** The root of the mean square, with the weights of Rec. 601. */
  private static double brightness(double red, double green, double blue) {
    return Math.sqrt(0.299 * red * red + 0.587 * green * green + 0.114 * blue * blue);
  }
}
