package dev.pixmount.imageio;

import dev.pixmount.api.Format;
import dev.pixmount.api.ImageException;
import dev.pixmount.api.ImageException.Kind;
import dev.pixmount.api.ImageRegistry;
import dev.pixmount.common.imageio.GlobalRegistry;
import java.io.EOFException;
import java.io.IOException;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.imageio.IIOException;
import javax.imageio.ImageReader;
import javax.imageio.spi.ImageReaderSpi;
import javax.imageio.stream.ImageInputStream;
import org.jspecify.annotations.Nullable;

/** One ImageIO plug-in that stands for whatever the registry reads at the moment. */
final class RegistryReaderSpi extends ImageReaderSpi {
  private static final String NAME = "pixmount";

  private final ImageRegistry registry;
  private final Reentry reentry;
  private final Supplier<Set<String>> ownFormats;

  /** ImageIO asks for a reader right after it has shown a file, but does not pass the file on. */
  private final ThreadLocal<String> lastShown = ThreadLocal.withInitial(String::new);

  RegistryReaderSpi(ImageRegistry registry, Reentry reentry, Supplier<Set<String>> ownFormats) {
    this.ownFormats = ownFormats;
    this.registry = registry;
    this.reentry = reentry;
    vendorName = "Pixmount";
    version = "1";
    pluginClassName = RegistryReader.class.getName();
    inputTypes = new Class<?>[] {ImageInputStream.class};
  }

  /** A file that is ours but damaged or too large is claimed too, so that the refusal stands. */
  @Override
  public boolean canDecodeInput(Object source) throws IOException {
    if (reentry.isInPlugin() || !(source instanceof ImageInputStream stream)) {
      return false;
    }
    long start = stream.getStreamPosition();
    try {
      lastShown.remove();
      if (isForAPlugin(stream, start)) {
        return false;
      }
      lastShown.set(registry.probe(RegistryReader.source(stream, start)).format());
      return true;
    } catch (ImageException refusal) {
      return refusal.kind() != Kind.UNKNOWN_FORMAT && refusal.kind() != Kind.UNSUPPORTED;
    } finally {
      stream.seek(start);
    }
  }

  @Override
  public ImageReader createReaderInstance(@Nullable Object extension) {
    return new RegistryReader(this, registry, lastShown.get());
  }

  /**
   * This provider as that of a reader of one format, from which ImageIO gets the matching writer.
   */
  ImageReaderSpi forFormat(String format) {
    var view = new RegistryReaderSpi(registry, reentry, ownFormats);
    view.writerSpiNames =
        others()
            .filter(other -> names(other).anyMatch(format::equals))
            .map(ImageReaderSpi::getImageWriterSpiNames)
            .filter(Objects::nonNull)
            .findFirst()
            .orElse(null);
    return view;
  }

  /** A file that the registry would only hand to a plug-in is better served by ImageIO's own. */
  private boolean isForAPlugin(ImageInputStream stream, long start) throws IOException {
    Set<String> own = ownFormats.get();
    for (ImageReaderSpi other :
        others().filter(each -> names(each).noneMatch(own::contains)).toList()) {
      try {
        stream.seek(start);
        if (other.canDecodeInput(stream)
            && registry.formats().stream()
                .anyMatch(format -> names(other).anyMatch(format.name()::equals))) {
          return true;
        }
      } catch (EOFException | IIOException | RuntimeException e) {
        // Some plug-ins answer "not mine" by stumbling.
      }
    }
    return false;
  }

  private static Stream<ImageReaderSpi> others() {
    return GlobalRegistry.all(ImageReaderSpi.class).stream()
        .filter(other -> !other.getClass().getName().equals(RegistryReaderSpi.class.getName()));
  }

  private static Stream<String> names(ImageReaderSpi plugin) {
    return Stream.of(plugin.getFormatNames()).map(name -> name.toLowerCase(Locale.ROOT));
  }

  @Override
  public String getDescription(Locale locale) {
    return "The formats of a Pixmount runtime";
  }

  @Override
  public String[] getFormatNames() {
    return Stream.concat(Stream.of(NAME), newToImageIo().map(Format::name))
        .distinct()
        .toArray(String[]::new);
  }

  @Override
  public String[] getFileSuffixes() {
    return newToImageIo()
        .flatMap(format -> format.extensions().stream())
        .distinct()
        .toArray(String[]::new);
  }

  @Override
  public String[] getMIMETypes() {
    return newToImageIo()
        .flatMap(format -> format.mediaTypes().stream())
        .distinct()
        .toArray(String[]::new);
  }

  /** Code that asks for "jpeg" by name wants that reader's own parameters, so it still gets it. */
  private Stream<Format> newToImageIo() {
    Set<String> known = others().flatMap(RegistryReaderSpi::names).collect(Collectors.toSet());
    return registry.formats().stream()
        .filter(
            format -> !reentry.isInPlugin() && format.canRead() && !known.contains(format.name()));
  }
}
