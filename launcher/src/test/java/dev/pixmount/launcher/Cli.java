package dev.pixmount.launcher;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;

/** The built distribution as a process, with a home and a working folder of its own. */
final class Cli {
  static final Path TARGET = Path.of("target").toAbsolutePath();
  static final Path DISTRIBUTION = TARGET.resolve("pixmount");
  static final Path SAMPLES = DISTRIBUTION.resolve("samples");
  static final String VERSION = System.getProperty("project.version");

  private final Path folder;
  private final Map<String, String> environment = new HashMap<>();
  private final List<String> options = new ArrayList<>();
  private Path script =
      DISTRIBUTION.resolve(File.separatorChar == '/' ? "bin/pixmount" : "bin/pixmount.bat");

  Cli(Path folder) {
    this.folder = folder;
    environment.put("PIXMOUNT_HOME", home().toString());
    environment.put("XDG_CACHE_HOME", TARGET.resolve("cache").toString());
    environment.put("JAVA_HOME", System.getProperty("java.home"));
  }

  Path home() {
    return folder.resolve("home");
  }

  Cli with(String variable, String value) {
    environment.put(variable, value);
    return this;
  }

  /** Spares each start the loading of libheif, and a server the child that asks what it can do. */
  Cli withoutLibheif() {
    options.add("-Dpixmount.heif.library=none");
    return this;
  }

  Cli through(Path otherScript) {
    script = otherScript;
    return with("PIXMOUNT_CDS", "off");
  }

  /** A line of sh in a terminal, with the launcher in place of {@code %s}. It needs Linux. */
  ProcessBuilder inTerminal(String line) {
    assumeTrue(
        Files.isExecutable(Path.of("/usr/bin/script"))
            && System.getProperty("os.name").equals("Linux"));
    ProcessBuilder process = process();
    process.environment().put("TERM", "xterm");
    return process.command("script", "-qec", line.formatted(process.command().get(0)), "/dev/null");
  }

  /** What a test has put in {@code JAVA_OPTS} comes after the options that all runs have. */
  ProcessBuilder process(Object... arguments) {
    List<String> all = new ArrayList<>(Host.options());
    all.addAll(environment.containsKey("PIXMOUNT_CDS") ? List.of() : FirstRun.archive());
    all.add("-XX:C1MaxInlineSize=6"); // most runs do little but start
    all.addAll(options);
    all.add(environment.getOrDefault("JAVA_OPTS", ""));
    ProcessBuilder process = asInstalled(arguments);
    process.environment().put("JAVA_OPTS", String.join(" ", all));
    return process;
  }

  ProcessBuilder asInstalled(Object... arguments) {
    var process =
        new ProcessBuilder(
            Stream.concat(Stream.of(script), Stream.of(arguments)).map(String::valueOf).toList());
    process.environment().putAll(environment);
    return process.directory(folder.toFile());
  }

  Result run(Object... arguments) throws Exception {
    return finish(process(arguments), "");
  }

  Result pipe(String commands) throws Exception {
    return finish(process(), commands);
  }

  static Result finish(ProcessBuilder builder, String input) throws Exception {
    Process process = builder.start();
    Future<String> out = read(process.getInputStream());
    Future<String> err = read(process.getErrorStream());
    try (OutputStream in = process.getOutputStream()) {
      in.write(input.getBytes(UTF_8));
    }
    return new Result(process.waitFor(), out.get(), err.get());
  }

  /** A read does not heed the interrupt of a test's timeout, so it has a thread of its own. */
  private static Future<String> read(InputStream stream) {
    var text = new FutureTask<>(() -> new String(stream.readAllBytes(), UTF_8));
    new Thread(text).start();
    return text;
  }

  record Result(int status, String out, String err) {
    /** The standard output of a run that must have gone without a word of complaint. */
    String clean() {
      assertThat(err).isEmpty();
      assertThat(status).isZero();
      return out;
    }

    /** The same for a run that must have logged one change to a bundle, and nothing else. */
    String changed() {
      assertThat(err).matches("\\S+ pixmount: [a-z]+: (started|updated|went back to) .*\n");
      assertThat(status).isZero();
      return out;
    }
  }
}
