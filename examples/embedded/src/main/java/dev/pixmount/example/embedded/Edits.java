package dev.pixmount.example.embedded;

import dev.pixmount.api.Image;
import dev.pixmount.api.ImageRegistry;
import dev.pixmount.api.ReadOptions;
import dev.pixmount.api.Region;
import dev.pixmount.api.Source;
import dev.pixmount.api.WriteOptions;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** Common edits, each in one statement. */
final class Edits {
  private Edits() {}

  static List<Image> inMemory(ImageRegistry images, Image image, Image logo) throws IOException {
    ReadOptions whole = ReadOptions.defaults();
    Image small = images.create(Source.of(image), whole.withFit(200, 200));
    Image part = images.create(Source.of(image), whole.withCrop(new Region(10, 10, 80, 60)));
    Image turned = images.create(Source.of(image), whole.withFilter("rotate", 90));
    Image marked = images.create(Source.of(image), whole.withFilter("watermark", logo, -10, -10));
    return List.of(small, part, turned, marked);
  }

  static void smallerCopy(ImageRegistry images, Path animation, Path target) throws IOException {
    images.copy(
        Source.of(animation),
        ReadOptions.thumbnail(120, 120).withFilter("grayscale"),
        target,
        WriteOptions.stripped());
  }
}
