package dev.pixmount.benchmarks;

import dev.pixmount.launcher.Pixmount;
import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.util.Map;
import java.util.concurrent.Callable;

/** A library under test. All work from bytes in memory to pixels or bytes in memory. */
interface Contender extends Closeable {
  /** Does what is not timed. The task that writes a file returns its bytes. */
  Callable<Object> prepare(Job job, byte[] file) throws IOException;

  @Override
  default void close() throws IOException {}

  static Contender named(String name) throws IOException {
    ImageIoPeer.useTwelveMonkeys(name.equals("twelvemonkeys") || name.equals("scrimage"));
    return switch (name) {
      case "pixmount" -> new PixmountContender(Pixmount.start());
      case "pixmount-jdk" -> new PixmountContender(Pixmount.start(Map.of("turbo.library", "none")));
      case "imageio", "twelvemonkeys" -> new ImageIoPeer();
      case "thumbnailator" -> (job, file) -> () -> OneThumbnail.of(new ByteArrayInputStream(file));
      case "scrimage" -> new ScrimagePeer();

      default -> throw new IllegalArgumentException(name);
    };
  }
}
