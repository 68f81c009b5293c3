package dev.pixmount.operations.geometry;

import dev.pixmount.api.Image;
import dev.pixmount.api.ImageOperation;
import dev.pixmount.api.Operation;
import dev.pixmount.api.Workspace;
import java.io.IOException;
import org.osgi.service.component.annotations.Component;

/** Turns a picture by right angles. */
@Component
@ImageOperation(
    name = "rotate",
    description = "Turns anticlockwise by a multiple of 90 degrees.",
    arguments = "degrees=-360|-270|-180|-90|0|90|180|270|360",
    examples = {"90", "180", "270"},
    anyProfile = true)
public final class Rotate implements Operation {
  /** So many source rows are read side by side, so that they stay in the processor's cache. */
  private static final int BAND = 32;

  /** Called by Declarative Services. */
  public Rotate() {}

  @Override
  public Image apply(Image frame, Workspace workspace) throws IOException {
    return switch (Math.floorMod((int) workspace.number("degrees"), 360)) {
      case 0 -> frame;
      case 90 -> quarter(frame, false, workspace);
      case 180 -> Flip.inPlace(frame, true, true, workspace);
      default -> quarter(frame, true, workspace);
    };
  }

  private static Image quarter(Image frame, boolean clockwise, Workspace workspace)
      throws IOException {
    int width = frame.width();
    int height = frame.height();
    int size = frame.layout().pixelBytes();
    Image turned = workspace.allocate(height, width, frame.layout());
    byte[] source = frame.pixels();
    byte[] target = turned.pixels();
    for (int top = 0, bottom; top < height; top = bottom) {
      workspace.checkpoint();
      bottom = top + Math.min(BAND, height - top);
      for (int x = 0; x < width; x++) {
        for (int y = top; y < bottom; y++) {
          int from = (y * width + x) * size;
          int to = (clockwise ? x * height + height - 1 - y : (width - 1 - x) * height + y) * size;
          for (int i = 0; i < size; i++) {
            target[to + i] = source[from + i];
          }
        }
      }
    }
    return turned;
  }
}
