package dev.pixmount.shell.batch;

import dev.pixmount.api.Format;
import dev.pixmount.api.ImageException;
import dev.pixmount.api.ImageException.Kind;
import dev.pixmount.api.ImageRegistry;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.regex.Pattern;

/**
 * A file to work on.
 *
 * @param shown its path as the person gave it
 * @param branch the folders between the one that was given and the file, which the output repeats
 * @param listed whether it was found in a folder rather than named
 */
public record InputFile(String shown, Path path, Path branch, boolean listed) {
  /** The argument that stands for standard input or output. */
  public static final String STANDARD = "-";

  /** Endings that claim a picture even while its format is not installed. */
  private static final Pattern PICTURE =
      Pattern.compile(".*\\.(jpe?g|png|gif|webp|avif|hei[cf]|bmp|tiff?)", Pattern.DOTALL);

  static InputFile named(Path argument, Path folder) {
    return new InputFile(argument.toString(), folder.resolve(argument), Path.of(""), false);
  }

  public String name() {
    return isStandardInput() ? "stdin" : String.valueOf(path.getFileName());
  }

  /** The file's name with a format's usual extension in place of its own. */
  public String nameIn(Format format) {
    int dot = name().lastIndexOf('.');
    String extension = format.extensions().isEmpty() ? format.name() : format.extensions().get(0);
    return (dot > 0 ? name().substring(0, dot) : name()) + "." + extension;
  }

  boolean isStandardInput() {
    return !listed && shown.equals(STANDARD);
  }

  /** Whether a failure only shows that a file in a folder is no image, and does not claim to be. */
  boolean isBystander(Throwable failure, ImageRegistry registry) {
    String name = name().toLowerCase(Locale.ROOT);
    boolean claims =
        registry.formats().stream()
            .flatMap(format -> format.extensions().stream())
            .anyMatch(extension -> name.endsWith("." + extension));
    if (failure instanceof ImageException refusal) {
      return listed
          && !claims
          && refusal.kind() == Kind.UNKNOWN_FORMAT
          && refusal.apparentType().filter(type -> type.startsWith("image/")).isEmpty();
    }
    return listed && !claims && !PICTURE.matcher(name).matches() && isDangling();
  }

  boolean isDangling() {
    return Files.isSymbolicLink(path) && !Files.exists(path);
  }
}
