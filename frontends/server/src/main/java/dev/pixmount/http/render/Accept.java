package dev.pixmount.http.render;

import dev.pixmount.api.Format;
import dev.pixmount.api.ImageInfo;
import dev.pixmount.api.ImageRegistry;
import dev.pixmount.http.exchange.Problem;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * Picks a format for a URL that names none. It keeps only what matters of the header, so that two
 * headers with the same outcome have the same text.
 *
 * @param webp whether the client names WebP, and it is installed
 * @param keepable the media types in which a picture may stay
 */
public record Accept(boolean webp, Set<String> keepable) {
  private static final String WEBP = "image/webp";
  private static final String JPEG = "image/jpeg";
  private static final String PNG = "image/png";

  public static Accept of(String header, ImageRegistry registry) {
    Map<String, Boolean> named = new HashMap<>();
    for (String range : header.toLowerCase(Locale.ROOT).replaceAll("\\s", "").split(",", -1)) {
      named.put(range.split(";", 2)[0], !range.matches(".*;q=0(\\.0*)?(;.*)?"));
    }
    boolean any = named.getOrDefault("image/*", named.getOrDefault("*/*", header.isBlank()));
    Set<String> keepable = new TreeSet<>();
    Map.of(JPEG, true, PNG, true, "image/gif", true, WEBP, any, "image/avif", false)
        .forEach(
            (type, unlessNamed) -> {
              if (named.getOrDefault(type, unlessNamed)) {
                keepable.add(type);
              }
            });
    return new Accept(
        named.getOrDefault(WEBP, false) && registry.encoderFor(WEBP).isPresent(), keepable);
  }

  @Override
  public String toString() {
    return webp + " " + keepable;
  }

  /**
   * WebP, else the picture's own format if browsers show that, else PNG or JPEG.
   *
   * @param autoJpg whether a PNG loses its claim to stay one
   */
  Format choose(ImageInfo picture, boolean autoJpg, ImageRegistry registry) {
    Stream<Format> own =
        registry
            .encoderFor(picture.format())
            .filter(format -> format.mediaTypes().stream().anyMatch(keepable::contains))
            .filter(format -> !autoJpg || !format.mediaTypes().contains(PNG))
            .stream();
    Stream<String> plain =
        picture.hasAlpha() || picture.frames() > 1 ? Stream.of(PNG, JPEG) : Stream.of(JPEG, PNG);
    return Stream.of(
            webp ? registry.encoderFor(WEBP).stream() : Stream.<Format>empty(),
            own,
            plain.flatMap(type -> registry.encoderFor(type).stream()))
        .flatMap(formats -> formats)
        .findFirst()
        .orElseThrow(() -> Problem.busy("neither JPEG nor PNG can be written now"));
  }
}
