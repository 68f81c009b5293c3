package dev.pixmount.operations.color;

import dev.pixmount.api.Image;
import dev.pixmount.api.ImageOperation;
import dev.pixmount.api.Operation;
import dev.pixmount.api.Workspace;
import dev.pixmount.operations.pixels.Canvas;
import java.io.IOException;
import org.osgi.service.component.annotations.Component;

/** Mixes each channel with that of a colour. A translucent colour has less effect. */
@Component
@ImageOperation(
    name = "colorize",
    description = "Mixes a percentage of a colour into each channel.",
    arguments = {"red=0..100", "green=0..100", "blue=0..100", "color=<color>"},
    examples = "40,50,60,orange")
public final class Colorize implements Operation {
  /** Called by Declarative Services. */
  public Colorize() {}

  @Override
  public Image apply(Image frame, Workspace workspace) throws IOException {
    double[] shares = Rgb.shares(workspace);
    int argb = workspace.color("color");
    double opacity = (argb >>> 24) / 255.0;
    double[] targets = {
      (argb >> 16 & 0xff) / 255.0, (argb >> 8 & 0xff) / 255.0, (argb & 0xff) / 255.0
    };
    boolean tints = Rgb.differ(shares) || (shares[0] * opacity > 0 && Rgb.differ(targets));
    return Curves.apply(
        Canvas.widened(frame, tints, false, workspace),
        workspace,
        (channel, value) -> value + (targets[channel] - value) * shares[channel] * opacity);
  }
}
