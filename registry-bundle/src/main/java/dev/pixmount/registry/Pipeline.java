package dev.pixmount.registry;

import dev.pixmount.api.Frames;
import dev.pixmount.api.Image;
import dev.pixmount.api.ImageInfo;
import dev.pixmount.api.ReadOptions;
import dev.pixmount.api.Source;
import dev.pixmount.api.WriteOptions;
import dev.pixmount.registry.color.TransformFactory;
import dev.pixmount.registry.content.Installation;
import dev.pixmount.registry.memory.MemoryBudget;
import dev.pixmount.registry.providers.Catalog;
import dev.pixmount.registry.providers.Dispatcher;
import dev.pixmount.registry.providers.Settings;
import dev.pixmount.registry.trial.Codec;
import dev.pixmount.registry.trial.RecentFiles;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.function.Supplier;

/** What every read and write goes through. */
record Pipeline(
    Dispatcher dispatcher,
    TransformFactory profiles,
    MemoryBudget budget,
    Supplier<Settings> settings,
    Installation installation,
    RecentFiles recent)
    implements Codec {

  /** The same for a trial's calls, which go to some providers only and leave no trace. */
  Pipeline forTrial(Catalog providers) {
    return new Pipeline(
        dispatcher.forTrial(providers),
        profiles,
        budget,
        () -> settings.get().allowingEveryFormat(),
        installation,
        new RecentFiles());
  }

  @Override
  public ImageInfo probe(Source source, ReadOptions options) throws IOException {
    return new Reading(this, source, options).probe();
  }

  @Override
  public Image create(Source source, ReadOptions options) throws IOException {
    return new Reading(this, source, options).create();
  }

  @Override
  public Frames frames(Source source, ReadOptions options) throws IOException {
    return new Reading(this, source, options).frames(any -> options);
  }

  @Override
  public List<String> write(Frames frames, String key, OutputStream out, WriteOptions options)
      throws IOException {
    return new Writing(this, frames, key, out, options).write();
  }
}
