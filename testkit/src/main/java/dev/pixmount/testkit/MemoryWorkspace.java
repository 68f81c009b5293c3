package dev.pixmount.testkit;

import static java.util.Objects.requireNonNull;

import dev.pixmount.api.Filter;
import dev.pixmount.api.Image;
import dev.pixmount.api.ImageException;
import dev.pixmount.api.ImageOperation;
import dev.pixmount.api.Input;
import dev.pixmount.api.Layout;
import dev.pixmount.api.Limit;
import dev.pixmount.api.Operation;
import dev.pixmount.api.Region;
import dev.pixmount.api.Source;
import dev.pixmount.api.Workspace;
import dev.pixmount.common.operations.Arguments;
import dev.pixmount.common.operations.Layouts;
import dev.pixmount.common.operations.Memo;
import dev.pixmount.common.operations.Parameters;
import java.io.IOException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;

/**
 * One call of an operation, without a registry. It checks arguments as the registry does, but
 * resizes with a simpler filter.
 */
public final class MemoryWorkspace implements Workspace {
  private final Operation operation;
  private final Filter filter;
  private final Arguments arguments;
  private final Input limits = new MemoryInput(new byte[0]);
  private final Memo memo = new Memo();
  private final Set<String> warnings = new LinkedHashSet<>();
  private @Nullable Region window;

  /**
   * Starts a call of an operation whose class has an {@link ImageOperation}.
   *
   * @param arguments as for {@link Filter#of}, with an {@link Image} for each picture
   * @throws ImageException if the declaration does not allow them
   */
  public MemoryWorkspace(Operation operation, Object... arguments) throws ImageException {
    this.operation = operation;
    filter = Filter.of(declaration(operation).name(), arguments);
    this.arguments = parameters(operation).check(filter);
  }

  static ImageOperation declaration(Operation operation) {
    return requireNonNull(
        operation.getClass().getAnnotation(ImageOperation.class),
        "the operation's class has no @ImageOperation");
  }

  static Parameters parameters(Operation operation) {
    ImageOperation declared = declaration(operation);
    return new Parameters(
        declared.name(), List.of(declared.arguments()), List.of(declared.examples()));
  }

  /** Gives the operation a grey or RGB copy of an image, as the call's next frame. */
  public Image apply(Image frame) throws IOException {
    return operation.apply(copy(frame), this);
  }

  /** Asks the operation for a region, as a filter. The preview is not shrunk. */
  public Optional<Region> choose(Image preview) throws IOException {
    window = null;
    return operation.choose(copy(preview), this);
  }

  /** Asks the operation for a region, as the focus of a cover with that {@link #window()}. */
  public Optional<Region> choose(Image preview, Region window) throws IOException {
    this.window = window;
    return operation.choose(copy(preview), this);
  }

  /** What the operation has warned of so far. */
  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  private static Image copy(Image image) {
    Image plain = image.convert(Layouts.plain(image));
    return Image.of(plain.width(), plain.height(), plain.layout(), plain.pixels().clone());
  }

  @Override
  public String text(String argument) {
    return arguments.text(argument);
  }

  @Override
  public double number(String argument) {
    return arguments.number(argument);
  }

  @Override
  public int color(String argument) {
    return arguments.color(argument);
  }

  @Override
  public Image picture(String argument) {
    Image image =
        filter
            .picture(arguments.picture(argument))
            .flatMap(Source::image)
            .orElseThrow(() -> new IllegalArgumentException("give an Image as " + argument));
    return image.convert(Layouts.plain(image));
  }

  @Override
  public Optional<Region> window() {
    return Optional.ofNullable(window);
  }

  @Override
  public <T> T once(Class<T> type, Callable<T> maker) throws IOException {
    return memo.get(type, maker);
  }

  @Override
  public Image allocate(int width, int height, Layout layout) throws ImageException {
    Layouts.check(width, height, layout);
    long pixels = (long) width * height;
    limits.check(Limit.PIXELS, pixels);
    return Image.of(width, height, layout, limits.allocate(pixels * layout.pixelBytes()));
  }

  @Override
  public void reserve(long heapBytes, long nativeBytes) throws ImageException {
    if (heapBytes > Runtime.getRuntime().maxMemory() / 2) {
      throw new ImageException(
          ImageException.Kind.OVER_LIMIT, "the heap cannot hold " + heapBytes + " bytes");
    }
  }

  @Override
  public Image resize(Image image, int width, int height) throws IOException {
    checkpoint();
    Image result = allocate(width, height, image.layout());
    TentFilter.resize(image, result);
    return result;
  }

  @Override
  public void checkpoint() throws IOException {
    limits.checkpoint();
  }

  @Override
  public void warn(String message) {
    warnings.add(message);
  }
}
