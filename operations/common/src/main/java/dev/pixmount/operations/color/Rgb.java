package dev.pixmount.operations.color;

import dev.pixmount.api.Image;
import dev.pixmount.api.ImageOperation;
import dev.pixmount.api.Operation;
import dev.pixmount.api.Workspace;
import dev.pixmount.operations.pixels.Canvas;
import java.io.IOException;
import org.osgi.service.component.annotations.Component;

/** Adds an amount of its own to each channel. */
@Component
@ImageOperation(
    name = "rgb",
    description = "Adds a percentage of red, of green and of blue.",
    arguments = {"red=-100..100", "green=-100..100", "blue=-100..100"},
    examples = "20,-10,40")
public final class Rgb implements Operation {
  /** Called by Declarative Services. */
  public Rgb() {}

  @Override
  public Image apply(Image frame, Workspace workspace) throws IOException {
    double[] amounts = shares(workspace);
    return Curves.apply(
        Canvas.widened(frame, differ(amounts), false, workspace),
        workspace,
        (channel, value) -> value + amounts[channel]);
  }

  /** Whether grey would become a colour. */
  static boolean differ(double[] channels) {
    return channels[0] != channels[1] || channels[1] != channels[2];
  }

  /** The percentages for red, green and blue, as fractions. */
  static double[] shares(Workspace workspace) {
    return new double[] {
      workspace.number("red") / 100, workspace.number("green") / 100, workspace.number("blue") / 100
    };
  }
}
