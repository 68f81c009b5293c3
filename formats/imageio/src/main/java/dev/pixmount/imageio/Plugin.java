package dev.pixmount.imageio;

import dev.pixmount.api.Creator;
import dev.pixmount.api.Encoder;
import dev.pixmount.api.Feature;
import dev.pixmount.api.Image;
import dev.pixmount.api.ImageFormat;
import dev.pixmount.api.Layout;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import javax.imageio.spi.ImageReaderSpi;
import javax.imageio.spi.ImageReaderWriterSpi;
import javax.imageio.spi.ImageWriterSpi;
import org.jspecify.annotations.Nullable;

/** One format's reader, writer or both, and the service properties that describe them. */
record Plugin(
    ImageReaderWriterSpi described,
    Optional<ImageReaderSpi> reader,
    Optional<ImageWriterSpi> writer) {
  private static final String WORD = "[a-z0-9][a-z0-9+_-]*";

  /** A plug-in's first name, in the spelling of its media type: "tiff" rather than "tif". */
  static String nameOf(ImageReaderWriterSpi spi) {
    List<String> names = clean(spi.getFormatNames(), WORD);
    String first = names.isEmpty() ? "unnamed" : names.get(0);
    List<String> types = clean(spi.getMIMETypes(), ".*");
    return names.stream()
        .filter(name -> name.startsWith(first) && types.contains("image/" + name))
        .findFirst()
        .orElse(first);
  }

  String name() {
    return nameOf(described);
  }

  String[] serviceTypes() {
    return Stream.concat(
            reader.map(spi -> Creator.class.getName()).stream(),
            writer.map(spi -> Encoder.class.getName()).stream())
        .toArray(String[]::new);
  }

  Map<String, Object> properties() {
    Map<String, Object> properties = new HashMap<>();
    properties.put(ImageFormat.PREFIX_ + "name", name());
    properties.put(
        ImageFormat.PREFIX_ + "aliases",
        clean(described.getFormatNames(), WORD).stream()
            .filter(alias -> !alias.equals(name()))
            .toList());
    properties.put(ImageFormat.PREFIX_ + "extensions", clean(described.getFileSuffixes(), WORD));
    properties.put(
        ImageFormat.PREFIX_ + "mediaTypes", clean(described.getMIMETypes(), "[\\w.+-]+/[\\w.+-]+"));
    properties.put(ImageFormat.PREFIX_ + "signatures", "*");
    properties.put(ImageFormat.PREFIX_ + "features", features());
    return properties;
  }

  private List<String> features() {
    List<String> features = new ArrayList<>();
    if (writes(Layout.RGBA)) {
      features.add(Feature.ALPHA.name());
    }
    if (writes(Layout.RGB_16)) {
      features.add(Feature.DEEP_COLOR.name());
    }
    return features;
  }

  /** Tries it on a pixel, since many writers claim every kind of image and then refuse it. */
  private boolean writes(Layout layout) {
    try {
      Image pixel = Image.of(1, 1, layout, new byte[layout.pixelBytes()]);
      return writer.isPresent() && PluginFormat.write(writer.get(), pixel).length > 0;
    } catch (IOException | RuntimeException e) {
      return false;
    }
  }

  private static List<String> clean(String @Nullable [] words, String form) {
    return Stream.ofNullable(words)
        .flatMap(Stream::of)
        .map(word -> word.toLowerCase(Locale.ROOT))
        .filter(word -> word.matches(form))
        .distinct()
        .toList();
  }
}
