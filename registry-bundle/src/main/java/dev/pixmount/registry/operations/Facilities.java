package dev.pixmount.registry.operations;

import dev.pixmount.api.Image;
import dev.pixmount.api.ReadOptions;
import dev.pixmount.api.Source;
import dev.pixmount.registry.color.TransformFactory;
import dev.pixmount.registry.memory.MemoryBudget;
import dev.pixmount.registry.providers.Dispatcher;
import dev.pixmount.registry.providers.RegistrySettings;
import java.io.IOException;
import java.util.function.Supplier;

/** What filters need of the registry. */
public interface Facilities {
  Dispatcher dispatcher();

  TransformFactory profiles();

  MemoryBudget budget();

  Supplier<RegistrySettings> settings();

  /** Decodes a second picture. */
  Image create(Source source, ReadOptions options) throws IOException;
}
