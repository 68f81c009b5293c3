package dev.pixmount.imageio;

import dev.pixmount.common.imageio.GlobalRegistry;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javax.imageio.spi.ImageReaderSpi;
import javax.imageio.spi.ImageWriterSpi;
import javax.imageio.spi.ServiceRegistry;

/** Finds readers and writers, and pairs them up by format. */
final class PluginFinder {
  private PluginFinder() {}

  static Plugin ofTheJdk(String name) {
    return pair(
            GlobalRegistry.ofTheJdk(ImageReaderSpi.class),
            GlobalRegistry.ofTheJdk(ImageWriterSpi.class))
        .stream()
        .filter(plugin -> name.equals(plugin.name()))
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalStateException(
                    "the JDK's " + name + " plug-in has been taken out of ImageIO"));
  }

  /**
   * Some plug-ins look for a delegate when they are registered, or withdraw if they cannot work. So
   * they are registered, beside the JDK's, in a registry that is theirs alone and then let go.
   */
  static List<Plugin> of(DeclaredServices declared) {
    List<ImageReaderSpi> readers = declared.instances(ImageReaderSpi.class);
    List<ImageWriterSpi> writers = declared.instances(ImageWriterSpi.class);
    if (readers.isEmpty() && writers.isEmpty()) {
      return List.of();
    }
    var registry =
        new ServiceRegistry(
            List.<Class<?>>of(ImageReaderSpi.class, ImageWriterSpi.class).iterator());
    Stream.of(
            GlobalRegistry.ofTheJdk(ImageReaderSpi.class),
            GlobalRegistry.ofTheJdk(ImageWriterSpi.class),
            readers,
            writers)
        .flatMap(List::stream)
        .forEach(registry::registerServiceProvider);
    return pair(
        readers.stream().filter(registry::contains).toList(),
        writers.stream().filter(registry::contains).toList());
  }

  private static List<Plugin> pair(List<ImageReaderSpi> readers, List<ImageWriterSpi> writers) {
    List<ImageWriterSpi> unpaired = new ArrayList<>(writers);
    List<Plugin> plugins = new ArrayList<>();
    for (ImageReaderSpi reader : readers) {
      Optional<ImageWriterSpi> writer =
          unpaired.stream()
              .filter(each -> Plugin.nameOf(each).equals(Plugin.nameOf(reader)))
              .findFirst();
      writer.ifPresent(unpaired::remove);
      plugins.add(new Plugin(reader, Optional.of(reader), writer));
    }
    unpaired.forEach(
        writer -> plugins.add(new Plugin(writer, Optional.empty(), Optional.of(writer))));
    return plugins;
  }
}
