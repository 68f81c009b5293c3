package dev.pixmount.operations.color;

import dev.pixmount.api.Image;
import dev.pixmount.api.ImageOperation;
import dev.pixmount.api.Operation;
import dev.pixmount.api.Workspace;
import java.io.IOException;
import org.osgi.service.component.annotations.Component;

/** Multiplies each sample's distance from mid-grey by a factor from 0 to 4. */
@Component
@ImageOperation(
    name = "contrast",
    description = "Moves each channel away from mid-grey, or towards it.",
    arguments = "amount=-100..100",
    examples = {"30", "-40"})
public final class Contrast implements Operation {
  private static final double MIDDLE = 128 / 255.0;

  /** Called by Declarative Services. */
  public Contrast() {}

  @Override
  public Image apply(Image frame, Workspace workspace) throws IOException {
    double root = 1 + workspace.number("amount") / 100;
    return Curves.apply(
        frame, workspace, (channel, value) -> MIDDLE + (value - MIDDLE) * root * root);
  }
}
