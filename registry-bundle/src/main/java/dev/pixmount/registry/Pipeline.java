package dev.pixmount.registry;

import dev.pixmount.registry.color.TransformFactory;
import dev.pixmount.registry.content.Installation;
import dev.pixmount.registry.memory.MemoryBudget;
import dev.pixmount.registry.providers.Dispatcher;
import dev.pixmount.registry.providers.Settings;
import java.util.function.LongPredicate;
import java.util.function.Supplier;

/** What every read and write goes through. */
record Pipeline(
    Dispatcher dispatcher,
    TransformFactory profiles,
    MemoryBudget budget,
    Supplier<Settings> settings,
    Installation installation) {
  /** The same for trial calls, which go to some bundles only and are not counted. */
  Pipeline forTrial(LongPredicate bundleIds) {
    return new Pipeline(dispatcher.forTrial(bundleIds), profiles, budget, settings, installation);
  }
}
