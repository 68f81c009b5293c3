package dev.pixmount.imageio.bmp;

import dev.pixmount.api.Image;
import dev.pixmount.api.ImageException;
import dev.pixmount.api.Input;
import dev.pixmount.imageio.parts.ArrayStream;
import dev.pixmount.imageio.parts.JdkReaders;
import dev.pixmount.imageio.parts.JpegOutline;
import java.io.IOException;
import java.nio.ByteBuffer;
import javax.imageio.IIOException;
import javax.imageio.ImageReader;

/** A PNG or a JPEG in the place of a BMP's pixels, by the JDK's readers. */
final class InnerPicture {
  /** The reader's picture and our copy, at four samples of 16 bits. */
  private static final int HEAP_PER_PIXEL = 16;

  private InnerPicture() {}

  static Image read(BmpHeader header, Input input) throws IOException {
    byte[] file = input.bytes();
    ByteBuffer data = ByteBuffer.wrap(file).position((int) Math.min(header.pixelsAt, file.length));
    long nativeBytes = 0;
    if (header.coding == Coding.JPEG) {
      JpegOutline outline = JpegOutline.of(data);
      outline.check(input);
      checkSize(header, outline.width(), outline.height());
      nativeBytes = outline.nativeBytes();
    }
    input.reserve((long) HEAP_PER_PIXEL * header.width * header.height, nativeBytes);
    ImageReader reader = JdkReaders.create(header.coding == Coding.JPEG ? "jpeg" : "png");
    try (var stream = new ArrayStream(data)) {
      reader.addIIOReadWarningListener((source, warning) -> input.warn(warning));
      reader.setInput(stream, true, true);
      checkSize(header, reader.getWidth(0), reader.getHeight(0));
      return Image.of(reader.read(0));
    } catch (IIOException | RuntimeException e) {
      throw ImageException.malformed(
          "the " + header.coding + " inside the BMP is corrupt or cut off");
    } finally {
      reader.dispose();
    }
  }

  private static void checkSize(BmpHeader header, int width, int height) throws ImageException {
    if (width != header.width || height != header.height) {
      throw ImageException.malformed(
          "the %s inside the BMP has %sx%s pixels, and the BMP %sx%s"
              .formatted(header.coding, width, height, header.width, header.height));
    }
  }
}
