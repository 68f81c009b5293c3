package dev.pixmount.registry.operations;

import static java.util.Objects.requireNonNull;

import dev.pixmount.api.Filter;
import dev.pixmount.api.Image;
import dev.pixmount.api.ImageException;
import dev.pixmount.api.ImageException.Kind;
import dev.pixmount.api.Operation;
import dev.pixmount.api.Region;
import dev.pixmount.api.Workspace;
import dev.pixmount.common.operations.Layouts;
import dev.pixmount.registry.providers.Call;
import dev.pixmount.registry.providers.Catalog;
import dev.pixmount.registry.providers.Dispatcher;
import dev.pixmount.registry.providers.Lease;
import dev.pixmount.registry.providers.OperationListing;
import dev.pixmount.registry.providers.Provider;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One filter, over all frames of a call. It leases a provider at the first frame, and keeps it
 * until it is closed. If one on probation crashes halfway, the previous version goes on from that
 * frame.
 */
final class Step implements Dispatcher.Request, AutoCloseable {
  private final Bench bench;
  private final Filter filter;
  private final OperationListing planned;
  private final Call call = new Call();
  private final Map<String, Image> pictures = new HashMap<>();
  private Optional<Region> window = Optional.empty();
  private volatile @Nullable Lease lease;
  private volatile @Nullable StepWorkspace workspace;

  /** The size and layout of the first result. */
  private @Nullable String shape;

  private boolean hasRivals;
  private boolean frameIsIntact;
  private boolean foundNobody;

  /** Throws if there is no such operation, or if an argument is bad or a picture missing. */
  Step(Bench bench, Filter filter) throws ImageException {
    this.bench = bench;
    this.filter = filter;
    planned = bench.dispatcher().catalog().operations().check(filter);
    for (String name : planned.pictures(filter)) {
      if (filter.picture(name).isEmpty()) {
        throw Bench.missing(filter, name);
      }
    }
  }

  /** The provider that was first in line when the call began. */
  OperationListing planned() {
    return planned;
  }

  /** Whether the last failure came about because the operation has gone since then. */
  boolean foundNobody() {
    return foundNobody;
  }

  /** Gives the bare pixels of the result. The frame may have been changed. */
  Image apply(Image frame) throws IOException {
    return run(
        frame,
        (operation, own, tools) -> {
          Image result = requireNonNull(operation.apply(own, tools), "it gave no image");
          String given = result.width() + "x" + result.height() + " " + result.layout();
          if (!Layouts.isPlain(result.layout()) || (shape != null && !shape.equals(given))) {
            throw new IllegalStateException(
                "it gave " + given + (shape == null ? "" : " after " + shape));
          }
          if (result.width() != frame.width() || result.height() != frame.height()) {
            bench.checkMade(filter, result.width(), result.height());
          }
          shape = given;
          return bench.bare(result, result.layout());
        });
  }

  /** Gives a region within the preview, which may have been changed. */
  Optional<Region> choose(Image preview, Optional<Region> usual) throws IOException {
    window = usual;
    return run(
        preview,
        (operation, own, tools) -> {
          Optional<Region> chosen = operation.choose(own, tools);
          if (chosen.isPresent()
              && (chosen.get().width() > preview.width() - chosen.get().x()
                  || chosen.get().height() > preview.height() - chosen.get().y())) {
            throw new IllegalStateException("it chose " + chosen.get() + " of " + preview);
          }
          return chosen;
        });
  }

  private <T> T run(Image frame, Work<T> work) throws IOException {
    for (String name : planned.pictures(filter)) {
      pictures.put(name, bench.picture(filter, name));
    }
    bench.admit(frame);
    Lease held = lease;
    T result = held == null ? dispatch(frame, work) : goOn(held, frame, work);
    call.warnings().forEach(bench::warn);
    return result;
  }

  private <T> T dispatch(Image frame, Work<T> work) throws IOException {
    return bench
        .dispatcher()
        .dispatch(
            call,
            this,
            offered -> {
              workspace = null;
              T result = attempt(offered, hasRivals, frame, work);
              lease = offered;
              offered.closeOnCancel(requireNonNull(workspace)::forget);
              return Optional.of(result);
            });
  }

  /** If no other provider takes over, the caller hears of the crash. */
  private <T> T goOn(Lease held, Image frame, Work<T> work) throws IOException {
    held.adopt();
    try {
      return attempt(held, false, frame, work);
    } catch (ImageException crash) {
      if (crash.kind() != Kind.PROVIDER_FAILED || !held.isOnProbation()) {
        throw crash;
      }
      held.warnOfPassingOn(crash);
      close();
      try {
        return dispatch(frame, work);
      } catch (ImageException alsoFailed) {
        throw crash;
      }
    }
  }

  /** An operation may change its frame, so it gets a copy if another may get the frame after it. */
  private <T> T attempt(Lease leased, boolean mayPassOn, Image frame, Work<T> work)
      throws IOException {
    frameIsIntact = true;
    return leased.run(
        Operation.class,
        operation -> {
          StepWorkspace tools = workspace;
          if (tools == null) {
            tools = new StepWorkspace(bench, leased, filter, pictures, window);
            workspace = tools;
          }
          frameIsIntact = mayPassOn || leased.isOnProbation();
          return work.on(operation, frameIsIntact ? copy(frame) : frame, tools);
        });
  }

  private Image copy(Image frame) throws ImageException {
    byte[] pixels = bench.memory().allocate(frame.pixels().length);
    System.arraycopy(frame.pixels(), 0, pixels, 0, pixels.length);
    return Image.of(frame.width(), frame.height(), frame.layout(), pixels);
  }

  @Override
  public List<Provider> candidates(Catalog catalog) {
    List<Provider> found =
        catalog.operations().providers(filter.name()).stream()
            .filter(each -> each.operation().choosesRegion() == planned.choosesRegion())
            .toList();
    hasRivals |= found.size() > 1;
    return found;
  }

  @Override
  public ImageException unknown(Catalog catalog) {
    foundNobody = true;
    return catalog.operations().unknown(filter.name());
  }

  /** No attempt waits for this, since the frame is admitted before a provider is leased. */
  @Override
  public void awaitMemory() {}

  @Override
  public boolean canRetry() {
    return frameIsIntact;
  }

  @Override
  public void close() {
    Lease held = lease;
    lease = null;
    workspace = null;
    if (held != null) {
      held.close();
    }
  }

  private interface Work<T> {
    T on(Operation operation, Image frame, Workspace workspace) throws IOException;
  }
}
