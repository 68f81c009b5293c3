package dev.pixmount.registry;

import dev.pixmount.api.Format;
import dev.pixmount.api.Frames;
import dev.pixmount.api.Image;
import dev.pixmount.api.Layout;
import dev.pixmount.api.ReadOptions;
import dev.pixmount.api.Source;
import dev.pixmount.api.WriteOptions;
import dev.pixmount.common.text.FailureText;
import dev.pixmount.registry.providers.CatalogKeeper;
import dev.pixmount.registry.providers.Succession;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BiFunction;
import java.util.function.LongPredicate;
import org.osgi.framework.Bundle;

/**
 * Tells the launcher why a bundle must not take over from running ones, if there is a reason: the
 * registry has not accepted its providers, or they do not read and write what those of the others
 * do. Its type is the JDK's, since the launcher cannot always see the API.
 */
final class FormatTrial implements BiFunction<Bundle, List<Bundle>, Optional<String>> {
  private static final int SIDE = 16;

  private final Pipeline pipeline;
  private final CatalogKeeper providers;

  FormatTrial(Pipeline pipeline, CatalogKeeper providers) {
    this.pipeline = pipeline;
    this.providers = providers;
  }

  @Override
  public Optional<String> apply(Bundle candidate, List<Bundle> running) {
    long id = candidate.getBundleId();
    LongPredicate old = other -> running.stream().anyMatch(bundle -> bundle.getBundleId() == other);
    var succession = new Succession(providers.catalog(), candidate, old);
    return succession.flaw().or(() -> inTime(() -> tryAll(succession.inherited(), id, old)));
  }

  private Optional<String> tryAll(List<Format> formats, long id, LongPredicate old) {
    Pipeline fresh = pipeline.forTrial(other -> other == id);
    Pipeline former = pipeline.forTrial(old);
    Pipeline others = pipeline.forTrial(other -> other != id);
    for (Format format : formats) {
      String name = format.name();
      byte[] sample;
      try {
        sample = write(format.canWrite() ? former : others, name);
        if (format.canRead()) {
          read(former, sample, name);
        }
      } catch (IOException e) {
        continue; // what the running version cannot do is not asked of the new one
      }
      String doing = "read";
      try {
        if (format.canRead()) {
          read(fresh, sample, name);
        }
        doing = "write";
        byte[] written = format.canWrite() ? write(fresh, name) : sample;
        if (format.canRead()) {
          read(former, written, name);
        }
      } catch (IOException e) {
        return Optional.of(
            "it does not %s %s as the running version does: %s"
                .formatted(doing, name, e.getMessage()));
      }
    }
    return Optional.empty();
  }

  /** On a thread of its own, so that a candidate that hangs does not stop all deployment. */
  private Optional<String> inTime(Callable<Optional<String>> trial) {
    var task = new FutureTask<>(trial);
    var thread = new Thread(task, "pixmount-trial");
    thread.setDaemon(true);
    thread.start();
    try {
      return task.get(1, TimeUnit.MINUTES);
    } catch (ExecutionException e) {
      return Optional.of("its trial failed: " + FailureText.of(e));
    } catch (TimeoutException e) {
      return Optional.of("it took over a minute for a small picture");
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return Optional.of("its trial was interrupted");
    } finally {
      task.cancel(true);
    }
  }

  private static byte[] write(Pipeline through, String format) throws IOException {
    var out = new ByteArrayOutputStream();
    Image black = Image.of(SIDE, SIDE, Layout.RGB, new byte[3 * SIDE * SIDE]);
    new Writing(through, Frames.of(black), format, out, WriteOptions.defaults()).write();
    return out.toByteArray();
  }

  private static void read(Pipeline through, byte[] file, String format) throws IOException {
    new Reading(through, Source.of(file).named(format), ReadOptions.defaults()).create();
  }
}
