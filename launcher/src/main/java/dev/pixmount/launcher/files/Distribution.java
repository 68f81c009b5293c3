package dev.pixmount.launcher.files;

import dev.pixmount.common.files.FileTree;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The unpacked distribution, which is only ever read. */
public record Distribution(Path root) {
  public static Distribution aroundThisClass() throws IOException {
    try {
      Path jar =
          Path.of(Distribution.class.getProtectionDomain().getCodeSource().getLocation().toURI());
      return new Distribution(jar.resolve("../..").normalize());
    } catch (URISyntaxException e) {
      throw new IOException("the distribution cannot be found", e);
    }
  }

  /** What every run starts: the runtime, then Pixmount's own bundles. */
  public List<Path> bundles() throws IOException {
    return Stream.concat(runtime().stream(), own().stream()).toList();
  }

  /** Felix's services, and the libraries that Pixmount's bundles import. */
  public List<Path> runtime() throws IOException {
    return FileTree.jars(root.resolve("lib/runtime"));
  }

  /** Pixmount's own bundles. */
  public List<Path> own() throws IOException {
    return FileTree.jars(root.resolve("bundles"));
  }

  /** Gogo and File Install, which a long run starts as it needs them. */
  public List<Path> console() throws IOException {
    return FileTree.jars(root.resolve("lib/console"));
  }

  /** Jetty and the picture server, which only {@code serve} installs. */
  public List<Path> server() throws IOException {
    return FileTree.jars(root.resolve("lib/server"));
  }

  /** What signs requests to S3, which only {@code serve s3://} installs. */
  public List<Path> s3() throws IOException {
    return FileTree.jars(root.resolve("lib/s3"));
  }

  /** Maven's resolver, which is no bundle here and is loaded only to fetch a {@code mvn:} URL. */
  public List<Path> maven() throws IOException {
    return FileTree.jars(root.resolve("lib/maven"));
  }
}
