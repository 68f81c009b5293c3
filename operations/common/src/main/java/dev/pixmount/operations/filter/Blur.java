package dev.pixmount.operations.filter;

import dev.pixmount.api.Image;
import dev.pixmount.api.ImageOperation;
import dev.pixmount.api.Operation;
import dev.pixmount.api.Workspace;
import dev.pixmount.operations.pixels.Canvas;
import dev.pixmount.operations.pixels.Scanlines;
import java.io.IOException;
import org.osgi.service.component.annotations.Component;

/** A Gaussian blur, whose cost does not depend on its radius. */
@Component
@ImageOperation(
    name = "blur",
    description = "Blurs by a Gaussian that ends at the radius. Sigma 0 stands for the radius.",
    arguments = {"radius=0.0.." + Gaussian.MAX_RADIUS + ".0", "sigma=0.0..10000.0 default 0"},
    examples = {"3", "20,6"},
    anyProfile = true)
public final class Blur implements Operation {
  /** Called by Declarative Services. */
  public Blur() {}

  @Override
  public Image apply(Image frame, Workspace workspace) throws IOException {
    double radius = workspace.number("radius");
    double sigma = workspace.number("sigma");
    inPlace(frame, (int) Math.ceil(radius), sigma == 0 ? radius : sigma, workspace);
    return frame;
  }

  /** Blurs a picture's own pixels. */
  public static void inPlace(Image image, int radius, double sigma, Workspace workspace)
      throws IOException {
    if (radius == 0) {
      return;
    }
    var blurred = new BlurredRows(image, new Gaussian(radius, sigma), workspace);
    var lines = new Scanlines(image);
    int[] row = Canvas.row(image.width(), image.layout(), workspace);
    for (int y = 0; y < image.height(); y++) {
      blurred.next(row);
      lines.write(y, row);
    }
  }
}
