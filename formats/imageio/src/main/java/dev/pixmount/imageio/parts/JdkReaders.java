package dev.pixmount.imageio.parts;

import dev.pixmount.api.ImageException;
import dev.pixmount.common.imageio.GlobalRegistry;
import java.io.IOException;
import java.util.List;
import javax.imageio.ImageReader;
import javax.imageio.spi.ImageReaderSpi;

/** The JDK's own readers, whatever else ImageIO prefers. */
public final class JdkReaders {
  private JdkReaders() {}

  /** A new reader, for the caller to dispose of. */
  public static ImageReader create(String format) throws IOException {
    for (ImageReaderSpi spi : GlobalRegistry.ofTheJdk(ImageReaderSpi.class)) {
      if (List.of(spi.getFormatNames()).contains(format)) {
        return spi.createReaderInstance();
      }
    }
    throw ImageException.unsupported(
        "the JDK's " + format + " plug-in has been taken out of ImageIO");
  }
}
