package dev.pixmount.operations.color;

import dev.pixmount.api.Image;
import dev.pixmount.api.ImageOperation;
import dev.pixmount.api.Layout;
import dev.pixmount.api.Operation;
import dev.pixmount.api.Workspace;
import dev.pixmount.operations.pixels.Canvas;
import dev.pixmount.operations.pixels.Scanlines;
import java.io.IOException;
import org.osgi.service.component.annotations.Component;

/** Keeps each pixel's luma and alpha. */
@Component
@ImageOperation(name = "grayscale", description = "Removes the colours.")
public final class Grayscale implements Operation {
  /** Called by Declarative Services. */
  public Grayscale() {}

  @Override
  public Image apply(Image frame, Workspace workspace) throws IOException {
    Layout layout = frame.layout();
    if (layout.isGray()) {
      return frame;
    }
    Image gray =
        workspace.allocate(
            frame.width(), frame.height(), Layout.of(true, layout.hasAlpha(), layout.depth()));
    var from = new Scanlines(frame);
    var to = new Scanlines(gray);
    int[] row = Canvas.row(frame.width(), layout, workspace);
    for (int y = 0; y < frame.height(); y++) {
      workspace.checkpoint();
      from.read(y, row);
      for (int i = 0, at = 0; i < row.length; i += layout.channels()) {
        row[at++] = Scanlines.luma(row[i], row[i + 1], row[i + 2]);
        if (layout.hasAlpha()) {
          row[at++] = row[i + 3];
        }
      }
      to.write(y, row);
    }
    return gray;
  }
}
