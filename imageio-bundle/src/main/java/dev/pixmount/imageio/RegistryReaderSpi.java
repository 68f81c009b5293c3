package dev.pixmount.imageio;

import dev.pixmount.api.Format;
import dev.pixmount.api.ImageException;
import dev.pixmount.api.ImageException.Kind;
import dev.pixmount.api.ImageRegistry;
import java.io.IOException;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.imageio.ImageReader;
import javax.imageio.spi.ImageReaderSpi;
import javax.imageio.stream.ImageInputStream;
import org.jspecify.annotations.Nullable;

/** One ImageIO plug-in that stands for whatever the registry reads at the moment. */
final class RegistryReaderSpi extends ImageReaderSpi {
  private static final String NAME = "pixmount";

  private final ImageRegistry registry;
  private final Reentry reentry;

  RegistryReaderSpi(ImageRegistry registry, Reentry reentry) {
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
      registry.probe(RegistryReader.source(stream, start));
      return true;
    } catch (ImageException refusal) {
      return refusal.kind() != Kind.UNKNOWN_FORMAT && refusal.kind() != Kind.UNSUPPORTED;
    } finally {
      stream.seek(start);
    }
  }

  @Override
  public ImageReader createReaderInstance(@Nullable Object extension) {
    return new RegistryReader(this, registry);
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
    Set<String> known =
        Plugins.registered(ImageReaderSpi.class).stream()
            .filter(other -> !other.getClass().getName().equals(getClass().getName()))
            .flatMap(other -> Stream.of(other.getFormatNames()))
            .map(name -> name.toLowerCase(Locale.ROOT))
            .collect(Collectors.toSet());
    return registry.formats().stream()
        .filter(
            format -> !reentry.isInPlugin() && format.canRead() && !known.contains(format.name()));
  }
}
