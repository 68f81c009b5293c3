package dev.pixmount.operations.geometry;

import dev.pixmount.api.Image;
import dev.pixmount.api.ImageOperation;
import dev.pixmount.api.Operation;
import dev.pixmount.api.Workspace;
import java.io.IOException;
import org.osgi.service.component.annotations.Component;

/** Resizes in the middle of a chain of filters. */
@Component
@ImageOperation(
    name = "stretch",
    description = "Resizes to exactly a size. A side of 0 keeps the aspect ratio.",
    arguments = {"width=0..1000000", "height=0..1000000"},
    examples = {"40,70", "0,20"},
    anyProfile = true)
public final class Stretch implements Operation {
  /** Called by Declarative Services. */
  public Stretch() {}

  @Override
  public Image apply(Image frame, Workspace workspace) throws IOException {
    double width = workspace.number("width");
    double height = workspace.number("height");
    if (width == 0 && height == 0) {
      return frame;
    }
    int across = side(width > 0 ? width : height * frame.width() / frame.height());
    int down = side(height > 0 ? height : width * frame.height() / frame.width());
    return across == frame.width() && down == frame.height()
        ? frame
        : workspace.resize(frame, across, down);
  }

  private static int side(double exact) {
    return (int) Math.max(1, exact + 0.5);
  }
}
