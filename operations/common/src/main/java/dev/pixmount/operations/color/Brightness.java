package dev.pixmount.operations.color;

import dev.pixmount.api.Image;
import dev.pixmount.api.ImageOperation;
import dev.pixmount.api.Operation;
import dev.pixmount.api.Workspace;
import java.io.IOException;
import org.osgi.service.component.annotations.Component;

/** Adds the same amount to every channel. */
@Component
@ImageOperation(
    name = "brightness",
    description = "Adds a percentage of white to each channel.",
    arguments = "amount=-100..100",
    examples = {"30", "-40"})
public final class Brightness implements Operation {
  /** Called by Declarative Services. */
  public Brightness() {}

  @Override
  public Image apply(Image frame, Workspace workspace) throws IOException {
    double amount = workspace.number("amount") / 100;
    return Curves.apply(frame, workspace, (channel, value) -> value + amount);
  }
}
