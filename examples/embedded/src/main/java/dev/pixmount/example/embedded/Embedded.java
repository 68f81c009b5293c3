package dev.pixmount.example.embedded;

import dev.pixmount.api.Format;
import dev.pixmount.api.ImageRegistry;
import dev.pixmount.api.ReadOptions;
import dev.pixmount.api.Source;
import dev.pixmount.api.WriteOptions;
import dev.pixmount.launcher.Pixmount;
import java.io.IOException;
import java.nio.file.Path;

/** Usage: {@code Embedded PHOTO THUMBNAIL [FORMAT_JAR]}. */
public final class Embedded {
  private Embedded() {}

  /** Writes a thumbnail; with a jar, a copy in that jar's format too. */
  public static void main(String[] arguments) throws IOException {
    thumbnail(Path.of(arguments[0]), Path.of(arguments[1]));
    if (arguments.length > 2) {
      withAnotherFormat(Path.of(arguments[1]), Path.of(arguments[2]));
    }
  }

  static void thumbnail(Path photo, Path target) throws IOException {
    try (Pixmount pixmount = Pixmount.start()) {
      ImageRegistry images = pixmount.registry();
      images.copy(
          Source.of(photo), ReadOptions.thumbnail(256, 256), target, WriteOptions.stripped());
    }
  }

  static void withAnotherFormat(Path picture, Path jar) throws IOException {
    try (Pixmount pixmount = Pixmount.start()) {
      String bundle = pixmount.install(jar).get(0);
      ImageRegistry images = pixmount.registry();
      Format added =
          images.formats().stream()
              .filter(format -> format.provider().equals(bundle))
              .findFirst()
              .orElseThrow();
      Path copy = Path.of(picture + "." + added.extensions().get(0));
      images.copy(Source.of(picture), ReadOptions.defaults(), copy, WriteOptions.defaults());
      pixmount.uninstall(bundle);
    }
  }
}
