package dev.pixmount.launcher.home;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pixmount.common.files.FileTree;
import dev.pixmount.launcher.files.DurableFile;
import dev.pixmount.launcher.framework.Log;
import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Objects;

/** The folder {@code PIXMOUNT_HOME}; docs/deployment.md describes what is in it. */
public record Home(Path root, Log log) {
  private static final int FORMAT = 1;

  public static Path locate() {
    String given = System.getenv("PIXMOUNT_HOME");
    if (given != null && !given.isEmpty()) {
      return Path.of(given).toAbsolutePath();
    }
    return Path.of(
            Objects.requireNonNullElse(System.getenv("HOME"), System.getProperty("user.home")),
            ".pixmount")
        .toAbsolutePath();
  }

  public Path dropFolder() {
    return root.resolve("bundles");
  }

  Path state() {
    return root.resolve("state");
  }

  public Path cache() {
    return root.resolve("cache");
  }

  public Path config() {
    return root.resolve("config");
  }

  /** Where {@code attach} finds the run that holds this home. */
  public Path socket() {
    return root.resolve("run/shell");
  }

  public Path history() {
    return root.resolve("history");
  }

  /** Takes the home for this process until the result is closed, or the process dies. */
  public Closeable lock() throws IOException {
    DurableFile.createFolder(dropFolder());
    FileChannel channel =
        FileChannel.open(root.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    try {
      if (channel.tryLock() == null) {
        throw new IOException(
            "another server, daemon or shell is using "
                + root
                + "; stop it, or set PIXMOUNT_HOME to another folder");
      }
      checkFormat();
      return channel;
    } catch (IOException e) {
      channel.close();
      throw e;
    }
  }

  /** Moves something damaged out of the way, says so, and returns where it went. */
  public Path setAside(Path damaged, String why) throws IOException {
    Path shelf = Files.createDirectories(root.resolve("damaged"));
    String now =
        DateTimeFormatter.ofPattern("yyyyMMdd-HHmmss-", Locale.ROOT)
            .format(LocalDateTime.now(ZoneOffset.UTC));
    Path aside =
        Files.move(damaged, Files.createTempDirectory(shelf, now).resolve(FileTree.name(damaged)));
    log.error(damaged + " is damaged (" + why + "); it was set aside as " + aside);
    return aside;
  }

  /** Config Admin would pass over a file that it cannot read, and later write over it. */
  public void checkSettings() throws IOException {
    Path file = config().resolve("dev/pixmount.config");
    if (Files.exists(file)) {
      List<String> lines = Files.readString(file, ISO_8859_1).lines().toList();
      if (!lines.contains("service.pid=\"dev.pixmount\"")
          || !lines.stream().allMatch(line -> line.matches("|#.*|.*[\"\\])\\\\]"))) {
        setAside(file, "it is no complete list of settings; the defaults hold");
      }
    }
  }

  private void checkFormat() throws IOException {
    Path file = root.resolve("format");
    if (Files.exists(file)) {
      String text = new String(Files.readAllBytes(file), UTF_8).replace("\ufeff", "").strip();
      if (!text.matches("\\d{1,9}")) {
        setAside(file, "it holds no number");
      } else if (Integer.parseInt(text) > FORMAT) {
        throw new IOException(
            root
                + " has format "
                + text
                + ", from a newer Pixmount; this one reads up to "
                + FORMAT);
      } else {
        return;
      }
    }
    DurableFile.replace(file, (FORMAT + "\n").getBytes(UTF_8));
  }
}
