package dev.pixmount.heif;

import dev.pixmount.heif.container.Codec;
import java.util.Optional;

/** The libheif under test: the system's, unless {@code .ci/newer-libheif} names another. */
final class ChosenLibrary {
  static final String FILE = System.getenv().getOrDefault("PIXMOUNT_HEIF_LIBRARY", "");
  static final Optional<LibHeif> LIBRARY = UsableLibrary.find(FILE).library();

  static {
    if (LIBRARY.isPresent()) {
      NativeOutput.divertTo("target/native-output.txt");
    }
  }

  private ChosenLibrary() {}

  static boolean readsHeic() {
    return LIBRARY.filter(library -> library.decodes(Codec.HEVC)).isPresent() || isRequired();
  }

  static boolean writesAvif() {
    return LIBRARY.filter(library -> library.encodes(Codec.AV1)).isPresent() || isRequired();
  }

  private static boolean isRequired() {
    return Boolean.getBoolean("libraries.required") || !FILE.isEmpty();
  }
}
