package dev.pixmount.operations;

import dev.pixmount.api.Image;
import dev.pixmount.api.Layout;
import dev.pixmount.api.Operation;
import dev.pixmount.testkit.MemoryWorkspace;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;

/** Small computed pictures, and their pixels as numbers. */
final class Sketches {
  private Sketches() {}

  /** A picture whose ARGB colours are a function of x and y. */
  static Image draw(int width, int height, Layout layout, IntBinaryOperator argb) {
    ByteBuffer rgba = ByteBuffer.allocate(4 * width * height);
    for (int i = 0; i < width * height; i++) {
      rgba.putInt(Integer.rotateLeft(argb.applyAsInt(i % width, i / width), 8));
    }
    return Image.of(width, height, Layout.RGBA, rgba.array()).convert(layout);
  }

  static Image flat(int width, int height, Layout layout, int argb) {
    return draw(width, height, layout, (x, y) -> argb);
  }

  static Image run(Operation operation, Image image, Object... arguments) throws IOException {
    return new MemoryWorkspace(operation, arguments).apply(image);
  }

  /** Every sample, at the picture's own depth. */
  static int[] samples(Image image) {
    ByteBuffer bytes = ByteBuffer.wrap(image.pixels());
    return image.layout().depth() == 8
        ? IntStream.range(0, bytes.limit()).map(i -> bytes.get(i) & 0xff).toArray()
        : IntStream.range(0, bytes.limit() / 2).map(i -> bytes.getChar(2 * i)).toArray();
  }

  static int[] argbs(Image image) {
    return IntStream.range(0, image.width() * image.height())
        .map(i -> image.argb(i % image.width(), i / image.width()))
        .toArray();
  }
}
