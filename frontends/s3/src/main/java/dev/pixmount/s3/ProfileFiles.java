package dev.pixmount.s3;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import dev.pixmount.common.text.FailureText;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import software.amazon.awssdk.profiles.ProfileFile;

/** AWS's two files of profiles. They are read for each request, since keys get rotated. */
final class ProfileFiles {
  private static final int MAX_BYTES = 1 << 22;
  private static final Pattern LINE = Pattern.compile("on line \\d+");

  private final Path credentials;
  private final Path config;

  @GuardedBy("this")
  private List<String> texts = List.of("", "");

  @GuardedBy("this")
  private ProfileFile parsed = ProfileFile.aggregator().build();

  ProfileFiles(Map<String, String> variables) {
    credentials = locate(variables, "AWS_SHARED_CREDENTIALS_FILE", "credentials");
    config = locate(variables, "AWS_CONFIG_FILE", "config");
  }

  /** Where both files set a property, the file of credentials counts. */
  synchronized ProfileFile read() throws IOException {
    List<String> now = List.of(text(credentials), text(config));
    if (!now.equals(texts)) {
      parsed =
          ProfileFile.aggregator()
              .addFile(parse(credentials, now.get(0), ProfileFile.Type.CREDENTIALS))
              .addFile(parse(config, now.get(1), ProfileFile.Type.CONFIGURATION))
              .build();
      texts = now;
    }
    return parsed;
  }

  private static Path locate(Map<String, String> variables, String variable, String name) {
    String home = variables.getOrDefault("HOME", System.getProperty("user.home"));
    String given = variables.getOrDefault(variable, "");
    String path = given.isBlank() ? "~/.aws/" + name : given;
    return path.startsWith("~/") ? Path.of(home, path.substring(2)) : Path.of(path);
  }

  /** A daemon often has a home that it may not look into, which counts as having no file. */
  private static String text(Path file) throws IOException {
    if (!Files.exists(file)) {
      return "";
    }
    try (InputStream in = Files.newInputStream(file)) {
      return new String(in.readNBytes(MAX_BYTES), UTF_8).replace("\ufeff", "");
    } catch (IOException e) {
      throw new IOException(file + " cannot be read: " + FailureText.of(e));
    }
  }

  /** Only the line's number is passed on, since the line may hold a secret. */
  private static ProfileFile parse(Path file, String text, ProfileFile.Type type)
      throws IOException {
    try {
      return ProfileFile.builder().content(text).type(type).build();
    } catch (RuntimeException e) {
      var line = LINE.matcher(String.valueOf(e.getMessage()));
      throw new IOException(file + " has a mistake" + (line.find() ? " " + line.group() : ""));
    }
  }
}
