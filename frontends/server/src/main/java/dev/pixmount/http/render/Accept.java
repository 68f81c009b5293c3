package dev.pixmount.http.render;

import dev.pixmount.api.Format;
import dev.pixmount.api.ImageInfo;
import dev.pixmount.api.ImageRegistry;
import dev.pixmount.http.exchange.Problem;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * Picks a format for a URL that names none. It keeps only what matters of the header, so that there
 * are few texts for all headers.
 *
 * @param ranks for each type that browsers show, its weight's place among theirs; 0 is a refusal
 * @param named those of the types that the header names, rather than covers with a wildcard
 * @param offered the newer types that any picture may be turned into, the better one first
 */
public record Accept(Map<String, Long> ranks, Set<String> named, List<String> offered) {
  private static final String AVIF = "image/avif";
  private static final String WEBP = "image/webp";
  private static final String JPEG = "image/jpeg";
  private static final String PNG = "image/png";
  private static final List<String> SHOWN = List.of(AVIF, WEBP, JPEG, PNG, "image/gif");
  private static final Map<String, Integer> LONGEST_SIDE = Map.of(WEBP, 16_383, AVIF, 16_384);

  public static Accept of(String header, boolean autoAvif, ImageRegistry registry) {
    Weights weights = Weights.of(header);
    Map<String, Long> ranks = new TreeMap<>();
    for (String type : SHOWN) {
      double own = weights.weight(type);
      ranks.put(
          type,
          SHOWN.stream().map(weights::weight).filter(it -> it > 0 && it <= own).distinct().count());
    }
    return new Accept(
        ranks,
        new TreeSet<>(SHOWN.stream().filter(weights::names).toList()),
        (autoAvif ? Stream.of(AVIF, WEBP) : Stream.of(WEBP))
            .filter(type -> weights.names(type) && weights.weight(type) > 0)
            .filter(type -> registry.encoderFor(type).isPresent())
            .toList());
  }

  /** Whether a result's longer side is not too long for a format. */
  static boolean fits(Format format, int side) {
    return format.mediaTypes().stream()
        .allMatch(type -> side <= LONGEST_SIDE.getOrDefault(type, side));
  }

  /**
   * The formats that suit a result and that the client likes best. They are in the order AVIF,
   * WebP, the picture's own format if browsers show that, and PNG or JPEG.
   *
   * @param autoJpg whether a PNG loses its claim to stay one
   */
  List<Format> choose(ImageInfo result, boolean autoJpg, ImageRegistry registry) {
    int side = Math.max(result.width(), result.height());
    boolean moves = result.frames() > 1;
    Optional<Format> own =
        registry
            .encoderFor(result.format())
            .filter(format -> mayStay(typeOf(format)) && !(autoJpg && typeOf(format).equals(PNG)));
    Stream<String> plain = result.hasAlpha() || moves ? Stream.of(PNG, JPEG) : Stream.of(JPEG, PNG);
    List<Format> usual =
        Stream.concat(own.stream(), plain.flatMap(type -> registry.encoderFor(type).stream()))
            .filter(format -> fits(format, side))
            .toList();
    // Browsers have put PNG above image/*, and did not mean that their photos should become PNGs.
    boolean stays =
        !usual.isEmpty() && rank(usual.get(0)) > 0 && !named.contains(typeOf(usual.get(0)));
    List<Format> all =
        Stream.concat(
                offered.stream()
                    .filter(type -> !moves || !type.equals(AVIF))
                    .flatMap(type -> registry.encoderFor(type).stream())
                    .filter(format -> fits(format, side)),
                usual.stream().limit(stays ? 1 : usual.size()))
            .toList();
    // A client that takes none of them still gets one, if possible one that it did not refuse.
    Comparator<Format> liking =
        Comparator.comparingLong(this::rank)
            .thenComparing(format -> rank(format) > 0 || !named.contains(typeOf(format)));
    Format best =
        all.stream()
            .max(liking)
            .orElseThrow(() -> Problem.busy("neither JPEG nor PNG can be written now"));
    return all.stream().filter(format -> liking.compare(format, best) == 0).toList();
  }

  private boolean mayStay(String type) {
    boolean taken = ranks.getOrDefault(type, 0L) > 0;
    return switch (type) {
      case AVIF -> taken && named.contains(AVIF);
      case WEBP -> taken;
      default -> ranks.containsKey(type);
    };
  }

  private long rank(Format format) {
    return ranks.getOrDefault(typeOf(format), 0L);
  }

  private static String typeOf(Format format) {
    return format.mediaTypes().stream().filter(SHOWN::contains).findFirst().orElse("");
  }
}
