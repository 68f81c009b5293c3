package dev.pixmount.operations.geometry;

import dev.pixmount.api.Image;
import dev.pixmount.api.ImageOperation;
import dev.pixmount.api.Operation;
import dev.pixmount.api.Workspace;
import java.io.IOException;
import org.osgi.service.component.annotations.Component;

/** Mirrors a picture in place. */
@Component
@ImageOperation(
    name = "flip",
    description = "Swaps left and right, top and bottom, or both.",
    arguments = "direction=horizontal|vertical|both default horizontal",
    examples = {"horizontal", "vertical"},
    anyProfile = true)
public final class Flip implements Operation {
  /** Called by Declarative Services. */
  public Flip() {}

  @Override
  public Image apply(Image frame, Workspace workspace) throws IOException {
    String direction = workspace.text("direction");
    return inPlace(
        frame, !direction.equals("vertical"), !direction.equals("horizontal"), workspace);
  }

  static Image inPlace(Image frame, boolean across, boolean down, Workspace workspace)
      throws IOException {
    int size = frame.layout().pixelBytes();
    int stride = frame.width() * size;
    byte[] pixels = frame.pixels();
    for (int y = 0; across && y < frame.height(); y++) {
      workspace.checkpoint();
      for (int left = y * stride, right = left + stride - size; left < right; left += size) {
        swap(pixels, left, right, size);
        right -= size;
      }
    }
    for (int y = 0; down && y < frame.height() / 2; y++) {
      workspace.checkpoint();
      swap(pixels, y * stride, (frame.height() - 1 - y) * stride, stride);
    }
    return frame;
  }

  private static void swap(byte[] bytes, int first, int second, int length) {
    for (int i = 0; i < length; i++) {
      byte kept = bytes[first + i];
      bytes[first + i] = bytes[second + i];
      bytes[second + i] = kept;
    }
  }
}
