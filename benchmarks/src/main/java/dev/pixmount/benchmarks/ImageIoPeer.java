package dev.pixmount.benchmarks;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.spi.IIORegistry;
import javax.imageio.stream.MemoryCacheImageInputStream;

/** ImageIO, with or without TwelveMonkeys, and without its disk cache, which would slow it. */
final class ImageIoPeer implements Contender {
  static void useTwelveMonkeys(boolean wanted) {
    ImageIO.setUseCache(false);
    ImageIO.scanForPlugins();
    IIORegistry registry = IIORegistry.getDefaultInstance();
    List<Object> plugins = new ArrayList<>();
    registry
        .getCategories()
        .forEachRemaining(
            kind -> registry.getServiceProviders(kind, false).forEachRemaining(plugins::add));
    plugins.stream()
        .filter(plugin -> !wanted && !plugin.getClass().getModule().isNamed())
        .forEach(registry::deregisterServiceProvider);
  }

  @Override
  public Callable<Object> prepare(Job job, byte[] file) throws IOException {
    return switch (job.action()) {
      case DECODE -> () -> read(file);
      case FRAMES -> () -> lastRawFrame(file);
      case ENCODE -> {
        BufferedImage image = read(file);
        yield () -> {
          var out = new ByteArrayOutputStream();
          if (!ImageIO.write(image, job.format(), out)) {
            throw new IOException("ImageIO cannot write this picture as " + job.format());
          }
          return out.toByteArray();
        };
      }
      case THUMBNAIL -> throw new IllegalArgumentException("ImageIO makes no thumbnails");
    };
  }

  static BufferedImage read(byte[] file) throws IOException {
    return ImageIO.read(new ByteArrayInputStream(file));
  }

  private static BufferedImage lastRawFrame(byte[] file) throws IOException {
    ImageReader reader = ImageIO.getImageReadersByFormatName("gif").next();
    try (var in = new MemoryCacheImageInputStream(new ByteArrayInputStream(file))) {
      reader.setInput(in, false, true);
      int last = reader.getNumImages(true) - 1;
      for (int i = 0; i < last; i++) {
        reader.read(i);
      }
      return reader.read(last);
    } finally {
      reader.dispose();
    }
  }
}
