package dev.pixmount.registry.color;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.pixmount.api.Layout;
import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;

/** Makes transforms from ICC profiles, and remembers which profiles are just sRGB again. */
public final class TransformFactory {
  private static final int HEADER_BYTES = 128;
  private static final int SPACE_AT = 16;
  private static final int REMEMBERED = 16;
  private static final int REMEMBERED_BYTES = 1 << 16;

  /** Most photos carry one of a few such profiles, and loading one costs milliseconds. */
  private final Set<ByteBuffer> plainSrgb = ConcurrentHashMap.newKeySet();

  /** Whether a profile's header says that it is for pixels of this layout. */
  public static boolean fits(byte[] profile, Layout layout) {
    String space = layout == Layout.CMYK ? "CMYK" : layout.isGray() ? "GRAY" : "RGB ";
    return profile.length >= HEADER_BYTES
        && new String(profile, SPACE_AT, 4, ISO_8859_1).equals(space);
  }

  /** The transform from a profile to sRGB. Nothing, and a warning, if the profile is of no use. */
  public Optional<ToSrgb> transform(byte[] profile, Layout layout, Consumer<String> warnings) {
    if (!fits(profile, layout)) {
      warnings.accept("the colour profile is broken or for another colour space, and was ignored");
      return Optional.empty();
    }
    if (plainSrgb.contains(ByteBuffer.wrap(profile))) {
      return Optional.of(ToSrgb.PLAIN);
    }
    try {
      ToSrgb transform = ToSrgb.load(profile, layout);
      if (transform == ToSrgb.PLAIN && profile.length <= REMEMBERED_BYTES) {
        if (plainSrgb.size() >= REMEMBERED) {
          plainSrgb.clear();
        }
        plainSrgb.add(ByteBuffer.wrap(profile));
      }
      return Optional.of(transform);
    } catch (RuntimeException e) { // Java 2D reports a bad profile in half a dozen ways
      warnings.accept("the colour profile is broken, and was ignored");
      return Optional.empty();
    }
  }
}
