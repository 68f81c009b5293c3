package dev.pixmount.registry.operations;

import static java.util.Objects.requireNonNull;

import dev.pixmount.api.Filter;
import dev.pixmount.api.Image;
import dev.pixmount.api.ImageException;
import dev.pixmount.api.Layout;
import dev.pixmount.api.ReadOptions;
import dev.pixmount.api.Region;
import dev.pixmount.api.Workspace;
import dev.pixmount.common.operations.Arguments;
import dev.pixmount.common.operations.Layouts;
import dev.pixmount.common.operations.Memo;
import dev.pixmount.registry.providers.Lease;
import java.io.IOException;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;

/** What one provider of an operation gets to work with. */
final class StepWorkspace implements Workspace {
  private final Bench bench;
  private final Lease lease;
  private final Filter filter;
  private final Arguments arguments;
  private final Map<String, Image> pictures;
  private final Optional<Region> window;

  /** It holds the provider's objects, so the thread that cancels the lease drops it. */
  private volatile @Nullable Memo memo = new Memo();

  /** Throws if this provider does not take the filter's arguments. */
  StepWorkspace(
      Bench bench, Lease lease, Filter filter, Map<String, Image> pictures, Optional<Region> window)
      throws ImageException {
    this.bench = bench;
    this.lease = lease;
    this.filter = filter;
    this.pictures = pictures;
    this.window = window;
    arguments = lease.operation().parameters().check(filter);
    for (String name : lease.operation().pictures(filter)) {
      if (!pictures.containsKey(name)) {
        throw Bench.missing(filter, name);
      }
    }
  }

  /** Lets go of the provider's objects. */
  void forget() {
    memo = null;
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
    return requireNonNull(pictures.get(arguments.picture(argument)));
  }

  @Override
  public Optional<Region> window() {
    return window;
  }

  @Override
  public <T> T once(Class<T> type, Callable<T> maker) throws IOException {
    return requireNonNull(memo, "the call has ended").get(type, maker);
  }

  @Override
  public Image allocate(int width, int height, Layout layout) throws ImageException {
    Layouts.check(width, height, layout);
    bench.checkMade(filter, width, height);
    long pixels = Math.min((long) width * height, Long.MAX_VALUE / Long.BYTES);
    return Image.of(width, height, layout, bench.memory().allocate(pixels * layout.pixelBytes()));
  }

  @Override
  public void reserve(long heapBytes, long nativeBytes) throws ImageException {
    bench.memory().reserve(heapBytes, nativeBytes);
  }

  @Override
  public Image resize(Image image, int width, int height) throws IOException {
    Layouts.check(width, height, image.layout());
    bench.checkMade(filter, width, height);
    return bench.reframe(
        image, ReadOptions.defaults().withStretch(width, height), this::checkpoint);
  }

  @Override
  public void checkpoint() throws IOException {
    lease.checkpoint();
  }

  @Override
  public void warn(String message) {
    bench.warn(requireNonNull(message));
  }
}
