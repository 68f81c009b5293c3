package dev.pixmount.shell;

import dev.pixmount.api.Format;
import dev.pixmount.api.ImageException;
import dev.pixmount.api.ImageException.Kind;
import dev.pixmount.api.ImageRegistry;
import dev.pixmount.api.Limit;
import dev.pixmount.api.ReadOptions;
import dev.pixmount.api.Source;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;

/**
 * A file to work on.
 *
 * @param shown its path as the person gave it
 * @param listed whether it was found in a folder rather than named
 */
record InputFile(String shown, Path path, boolean listed) {
  String name() {
    return String.valueOf(path.getFileName());
  }

  /** The file's name with a format's usual extension in place of its own. */
  String nameIn(Format format) {
    int dot = name().lastIndexOf('.');
    String extension = format.extensions().isEmpty() ? format.name() : format.extensions().get(0);
    return (dot > 0 ? name().substring(0, dot) : name()) + "." + extension;
  }

  /** A source that can be read twice: a pipe is read into memory, up to just past the limit. */
  Source source(ReadOptions options) throws IOException {
    if (!Files.exists(path) || Files.isRegularFile(path) || Files.isDirectory(path)) {
      return Source.of(path);
    }
    long limit = options.limits().getOrDefault(Limit.INPUT_BYTES, Limit.INPUT_BYTES.defaultValue());
    try (InputStream pipe = Files.newInputStream(path)) {
      return Source.of(pipe.readNBytes((int) Math.min(Integer.MAX_VALUE - 1, limit) + 1))
          .named(name());
    }
  }

  /** Whether a failure only shows that a file in a folder is no image, and does not claim to be. */
  boolean isBystander(Throwable failure, ImageRegistry registry) {
    if (!listed
        || !(failure instanceof ImageException refusal)
        || refusal.kind() != Kind.UNKNOWN_FORMAT) {
      return false;
    }
    String name = name().toLowerCase(Locale.ROOT);
    return refusal.apparentType().filter(type -> type.startsWith("image/")).isEmpty()
        && registry.formats().stream()
            .flatMap(format -> format.extensions().stream())
            .noneMatch(extension -> name.endsWith("." + extension));
  }
}
