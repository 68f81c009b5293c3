package dev.pixmount.launcher.process;

import dev.pixmount.common.text.FailureText;
import dev.pixmount.launcher.files.Jar;
import dev.pixmount.launcher.maven.MavenRepository;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.URLConnection;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** A URL that a person has given for a jar. */
record JarSource(String url) {
  private static final int TIMEOUT_MILLIS = 60_000;

  /** Felix runs such a bundle where it lies, and it may be a folder. */
  boolean isReference() {
    return url.startsWith("reference:");
  }

  Jar read(MavenRepository maven) throws IOException {
    if (url.startsWith("mvn:")) {
      return Jar.of(maven.fetch(url));
    }
    try (InputStream in = open()) {
      return Jar.of(in.readAllBytes());
    } catch (IllegalArgumentException e) {
      throw new IOException("it is neither a path nor a URL");
    } catch (IOException e) {
      throw new IOException(withoutPassword(FailureText.of(e)));
    }
  }

  private InputStream open() throws IOException {
    Optional<Path> file = file();
    if (file.isPresent()) {
      return Files.newInputStream(file.get());
    }
    URLConnection connection = uri().toURL().openConnection();
    connection.setConnectTimeout(TIMEOUT_MILLIS);
    connection.setReadTimeout(TIMEOUT_MILLIS);
    connection.setUseCaches(false);
    return connection.getInputStream();
  }

  private Optional<Path> file() {
    try {
      return url.startsWith("file:") ? Optional.of(Path.of(uri())) : Optional.empty();
    } catch (IllegalArgumentException e) {
      return Optional.empty(); // a relative one, which only the URL's own handler takes
    }
  }

  private URI uri() {
    return URI.create(url.replace(" ", "%20"));
  }

  /** What messages and the log call it. */
  String name() {
    return file().map(Path::toString).orElseGet(() -> withoutPassword(url));
  }

  private static String withoutPassword(String text) {
    return text.replaceAll("://[^/@\\s]*@", "://");
  }
}
