package dev.pixmount.testkit;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pixmount.api.Image;
import dev.pixmount.api.ImageOperation;
import dev.pixmount.api.Layout;
import dev.pixmount.api.Operation;
import dev.pixmount.api.Region;
import dev.pixmount.api.Workspace;
import java.io.IOException;
import java.util.Optional;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;

/** A sound operation passes the contract, and each fault fails the test that is meant for it. */
class OperationContractTest extends OperationContract {
  @Override
  protected Operation operation() {
    return new Toy(
        (frame, workspace) -> workspace.resize(frame, 2 * frame.width(), frame.height()));
  }

  private static OperationContract of(Operation operation) {
    return new OperationContract() {
      @Override
      protected Operation operation() {
        return operation;
      }
    };
  }

  private static OperationContract changing(Change change) {
    return of(new Toy(change));
  }

  private static void assertFails(ThrowingCallable test) {
    assertThatThrownBy(test).isInstanceOf(AssertionError.class);
  }

  @Test
  void faultsAreFound() {
    assertFails(changing((frame, any) -> frame.convert(Layout.RGB))::takesEveryGreyAndRgbLayout);
    assertFails(changing((frame, any) -> frame)::stopsWhenInterrupted);
    assertFails(changing((frame, tools) -> tools.picture("mark"))::leavesASecondPictureAlone);
    assertFails(
        changing((frame, tools) -> tools.once(Image.class, () -> frame))
            ::framesShareASizeAndALayoutButNoPixels);
    assertFails(
        changing(
                (frame, any) -> {
                  for (int i = 0; i < frame.pixels().length; i += frame.layout().channels()) {
                    frame.pixels()[i] = 0;
                  }
                  return frame;
                })
            ::givesTheSamePictureAtBothDepths);
    assertFails(of(new Overreaching())::takesOrRefusesTheThinnestPictures);
  }

  private interface Change {
    Image on(Image frame, Workspace workspace) throws IOException;
  }

  @ImageOperation(name = "toy", arguments = "mark=<picture>", examples = "any")
  private record Toy(Change change) implements Operation {
    @Override
    public Image apply(Image frame, Workspace workspace) throws IOException {
      return change.on(frame, workspace);
    }
  }

  @ImageOperation(name = "overreaching", preview = 64)
  private static final class Overreaching implements Operation {
    @Override
    public Optional<Region> choose(Image preview, Workspace workspace) {
      return Optional.of(new Region(0, 0, 8, 8));
    }
  }
}
