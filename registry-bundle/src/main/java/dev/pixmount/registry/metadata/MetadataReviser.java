package dev.pixmount.registry.metadata;

import dev.pixmount.api.Metadata;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** Brings all of a picture's metadata into line with its pixels. */
public final class MetadataReviser {
  /** ImageMagick repeats EXIF fields as text, and thumbnailers add the size of their source. */
  private static final Pattern COPY_IN_TEXT =
      Pattern.compile(
          "(?i)(exif|tiff):(thumbnail:.*|Orientation|ColorSpace|Interop.*|Pixel[XY]Dimension|(Exif)?Image(Width|Length|Height))|Thumb::Image::.*");

  private MetadataReviser() {}

  /**
   * For a picture that has been read. What is dropped is noted as unread, for a write to report.
   */
  public static Metadata afterReading(
      Metadata stored, Alteration change, Consumer<String> warnings) {
    if (stored == Metadata.none()) {
      return stored;
    }
    Set<String> losses = new LinkedHashSet<>(stored.unread());
    Metadata metadata = stored.withOrientation(1);
    Optional<Exif> exif = stored.exif().map(Exif::new);
    if (exif.filter(Exif::isBroken).isPresent()) {
      warnings.accept("the EXIF data is broken, so it was dropped with any orientation in it");
    } else if (exif.isPresent() && stored.horizontalDpi() == 0) {
      metadata = exif.get().addDensity(metadata);
    }
    if (change.swapsSides()) {
      metadata = metadata.withDpi(metadata.verticalDpi(), metadata.horizontalDpi());
    }
    boolean upright = change.turned() || exif.isPresent();
    return revise(metadata, exif, change, upright, losses::add).withUnread(List.copyOf(losses));
  }

  /** For a picture that is about to be written, with metadata that may come from anywhere. */
  public static Metadata beforeWriting(Metadata given, Alteration change, Consumer<String> losses) {
    if (given == Metadata.none()) {
      return given;
    }
    given.unread().forEach(losses);
    Optional<Exif> exif = given.exif().map(Exif::new);
    exif.filter(Exif::isBroken)
        .ifPresent(broken -> losses.accept("the EXIF data, which is broken"));
    Metadata revised = revise(given, exif, change, false, losses).withUnread(List.of());
    return revised.withXmp(revised.xmp().map(xmp -> Xmp.alone(xmp, losses)).orElse(new byte[0]));
  }

  private static Metadata revise(
      Metadata metadata,
      Optional<Exif> exif,
      Alteration change,
      boolean upright,
      Consumer<String> losses) {
    Map<String, String> text = new LinkedHashMap<>(metadata.text());
    text.keySet().removeIf(key -> change.changesPixels() && COPY_IN_TEXT.matcher(key).matches());
    return metadata
        .withText(text)
        .withExif(
            exif.filter(data -> !data.isBroken())
                .map(data -> data.after(change, losses))
                .orElse(new byte[0]))
        .withXmp(
            metadata.xmp().map(xmp -> Xmp.after(xmp, change, upright, losses)).orElse(new byte[0]));
  }
}
