package dev.pixmount.launcher.home;

import dev.pixmount.common.files.FileTree;
import dev.pixmount.common.text.FailureText;
import dev.pixmount.launcher.files.Distribution;
import dev.pixmount.launcher.files.Jar;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The jars that a {@link State} refers to: the distribution's by name, the user's by digest. */
public final class JarStore {
  private final Home home;
  private final Path folder;
  private final Map<String, Shipped> shipped = new LinkedHashMap<>();

  public JarStore(Home home, Distribution distribution) throws IOException {
    this.home = home;
    folder = home.state().resolve("jars");
    for (Path file : distribution.bundles()) {
      add(file, false);
    }
    for (Path file : distribution.console()) {
      add(file, true);
    }
  }

  private void add(Path file, boolean console) throws IOException {
    try {
      Jar jar = Jar.read(file);
      shipped.put(jar.name(), new Shipped(jar, "file:" + file.toUri().getRawPath(), console));
    } catch (IOException e) {
      throw new IOException(
          "the distribution's " + file + " cannot be used: " + FailureText.of(e), e);
    }
  }

  public Map<String, Shipped> shipped() {
    return shipped;
  }

  /** Whether these are the bytes of a jar that has been checked already. */
  boolean isShipped(byte[] file) {
    return shipped.values().stream().anyMatch(each -> each.jar().is(file));
  }

  /** An entry's current jar; nothing if the distribution has dropped it or it is damaged. */
  Optional<Jar> jar(State.Entry entry) throws IOException {
    String digest = entry.jars().get(0);
    if (digest.equals(State.SHIPPED)) {
      return Optional.ofNullable(shipped.get(entry.name())).map(Shipped::jar);
    }
    Path file = folder.resolve(digest + ".jar");
    try {
      return Files.exists(file) ? Optional.of(Jar.read(file)) : Optional.empty();
    } catch (AccessDeniedException e) {
      throw e;
    } catch (IOException e) {
      home.setAside(file, FailureText.of(e));
      return Optional.empty();
    }
  }

  void keep(Jar jar) throws IOException {
    Path file = folder.resolve(jar.digest() + ".jar");
    if (!Files.exists(file)) {
      jar.saveAs(file);
    }
  }

  /** Deletes the jars that a state no longer refers to. */
  void prune(State state) throws IOException {
    Set<String> used =
        Stream.concat(
                state.bundles().values().stream().map(State.Entry::jars),
                state.unconfirmed().values().stream().map(State.Unconfirmed::jars))
            .flatMap(List::stream)
            .map(digest -> digest + ".jar")
            .collect(Collectors.toSet());
    for (Path file : FileTree.list(folder)) {
      if (!used.contains(FileTree.name(file))) {
        Files.deleteIfExists(file);
      }
    }
  }

  /** One of the distribution's bundles. Those of the console start on demand, always as shipped. */
  public record Shipped(Jar jar, String location, boolean console) {}
}
