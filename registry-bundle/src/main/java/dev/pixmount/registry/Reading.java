package dev.pixmount.registry;

import static java.util.Objects.requireNonNull;

import dev.pixmount.api.Creator;
import dev.pixmount.api.Format;
import dev.pixmount.api.Frames;
import dev.pixmount.api.Image;
import dev.pixmount.api.ImageException;
import dev.pixmount.api.ImageException.Kind;
import dev.pixmount.api.ImageInfo;
import dev.pixmount.api.Limit;
import dev.pixmount.api.ReadOptions;
import dev.pixmount.api.Source;
import dev.pixmount.registry.content.Content;
import dev.pixmount.registry.content.KnownTypes;
import dev.pixmount.registry.pixels.Finisher;
import dev.pixmount.registry.pixels.Profiles;
import dev.pixmount.registry.providers.Call;
import dev.pixmount.registry.providers.Catalog;
import dev.pixmount.registry.providers.Dispatcher;
import dev.pixmount.registry.providers.Lease;
import dev.pixmount.registry.providers.Provider;
import dev.pixmount.registry.providers.Settings;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One read: sniff, lease a creator, probe, check the limits, decode and finish. */
final class Reading implements Dispatcher.Request {
  private final Dispatcher dispatcher;
  private final Profiles profiles;
  private final Settings settings;
  private final Source source;
  private final ReadOptions options;
  private final Call call = new Call();
  private byte[] head = {};
  private @Nullable Content content;

  Reading(
      Dispatcher dispatcher,
      Profiles profiles,
      Settings settings,
      Source source,
      ReadOptions options) {
    this.dispatcher = dispatcher;
    this.profiles = profiles;
    this.settings = settings;
    this.source = source;
    this.options = options;
  }

  ImageInfo probe() throws IOException {
    return once((creator, input) -> input.probe(creator).probed());
  }

  Image create() throws IOException {
    return once(
        (creator, input) -> {
          Finisher finisher = input.probeForDecoding(creator, false);
          return finisher.finish(creator.create(input)).withWarnings(call.warnings());
        });
  }

  Frames frames() throws IOException {
    Frames frames = null;
    try {
      Content opened = open();
      frames =
          dispatcher.dispatch(
              call, this, lease -> new LeasedFrames(call, lease, input(opened, lease), opened));
      return frames;
    } finally {
      if (frames == null && content != null) {
        content.close();
      }
    }
  }

  private <T> T once(Step<T> step) throws IOException {
    try {
      Content opened = open();
      return dispatcher.dispatch(
          call,
          this,
          lease -> {
            try (lease) {
              return lease.run(Creator.class, creator -> step.take(creator, input(opened, lease)));
            }
          });
    } finally {
      if (content != null) {
        content.close();
      }
    }
  }

  private Content open() throws IOException {
    if (Thread.currentThread().isInterrupted()) {
      throw new InterruptedIOException("interrupted");
    }
    content =
        Content.open(
            source,
            bytes -> Limit.INPUT_BYTES.check(bytes, settings.limit(Limit.INPUT_BYTES, options)));
    head = content.head(Catalog.HEAD_BYTES);
    if (head.length == 0) {
      throw new ImageException(Kind.UNKNOWN_FORMAT, "the file is empty");
    }
    return content;
  }

  private CreatorInput input(Content opened, Lease lease) {
    return new CreatorInput(call, lease, opened, options, settings, profiles);
  }

  @Override
  public List<Provider> candidates(Catalog catalog) {
    return catalog.creators(head, source.name());
  }

  @Override
  public ImageException unknown(Catalog catalog) throws IOException {
    if (head.length < Catalog.HEAD_BYTES && catalog.isCutSignature(head)) {
      return ImageException.truncated("the file ends after " + head.length + " byte(s)");
    }
    return KnownTypes.refuse(
        requireNonNull(content).head(KnownTypes.HEAD_BYTES), catalog.names(Format::canRead));
  }

  private interface Step<T> {
    T take(Creator creator, CreatorInput input) throws IOException;
  }
}
