package dev.pixmount.registry;

import dev.pixmount.api.Frames;
import dev.pixmount.api.Image;
import dev.pixmount.api.ImageInfo;
import dev.pixmount.api.ReadOptions;
import dev.pixmount.api.Source;
import dev.pixmount.api.WriteOptions;
import dev.pixmount.registry.color.TransformFactory;
import dev.pixmount.registry.content.Installation;
import dev.pixmount.registry.content.UsedStreams;
import dev.pixmount.registry.geometry.Strips;
import dev.pixmount.registry.memory.Allowance;
import dev.pixmount.registry.memory.MemoryBudget;
import dev.pixmount.registry.operations.Decoding;
import dev.pixmount.registry.operations.Facilities;
import dev.pixmount.registry.operations.Filtering;
import dev.pixmount.registry.operations.OpenFrames;
import dev.pixmount.registry.providers.Call;
import dev.pixmount.registry.providers.Catalog;
import dev.pixmount.registry.providers.Dispatcher;
import dev.pixmount.registry.providers.RegistrySettings;
import dev.pixmount.registry.trial.Codec;
import dev.pixmount.registry.trial.RecentFiles;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.function.Supplier;

/** The parts that all calls of one registry share. Each read and write is started with them. */
record SharedParts(
    Dispatcher dispatcher,
    TransformFactory profiles,
    MemoryBudget budget,
    Supplier<RegistrySettings> settings,
    Installation installation,
    RecentFiles recent,
    UsedStreams streams)
    implements Codec, Facilities {

  /** The same for a trial's calls, which go to some providers only and leave no trace. */
  SharedParts forTrial(Catalog providers) {
    return new SharedParts(
        dispatcher.forTrial(providers),
        profiles,
        budget,
        () -> settings.get().allowingEveryFormat(),
        installation,
        new RecentFiles(),
        streams);
  }

  @Override
  public ImageInfo probe(Source source, ReadOptions options) throws IOException {
    return decoding(source, options, Outlet.FRAME).probe();
  }

  @Override
  public Image create(Source source, ReadOptions options) throws IOException {
    return options.filters().isEmpty() && options.focus().isEmpty() && source.image().isEmpty()
        ? new Reading(this, source, options, Outlet.FRAME).create()
        : filtering(source, options).create(options);
  }

  @Override
  public OpenFrames frames(Source source, ReadOptions options) throws IOException {
    return filtering(source, options).frames(options);
  }

  /** Starts a read. The options are those for the probe. */
  Filtering filtering(Source source, ReadOptions options) {
    return filtering(source, options, Outlet.FRAME);
  }

  Filtering filtering(Source source, ReadOptions options, Outlet outlet) {
    return new Filtering(this, decoding(source, options, outlet));
  }

  private Decoding decoding(Source source, ReadOptions options, Outlet outlet) {
    return source.image().isPresent()
        ? new ImageReading(this, source.image().get(), options.page())
        : new Reading(this, source, options, outlet);
  }

  @Override
  public List<String> write(Frames frames, String key, OutputStream out, WriteOptions options)
      throws IOException {
    return new Writing(this, new Call(), frames, key, out, options).write();
  }

  @Override
  public boolean writeRows(Image still, String key, OutputStream out, WriteOptions options)
      throws IOException {
    ImageInfo info = Frames.of(still).info();
    try (Allowance memory = budget.open();
        var writing = new RowWriting(this, new Call(), memory, key, options)) {
      if (!writing.start(info, still)) {
        return false;
      }
      for (Image strip : Strips.uneven(still)) {
        writing.add(strip);
      }
      boolean finished = writing.finish();
      if (finished) {
        writing.deliver(info, still, out);
      }
      return finished;
    }
  }
}
