package dev.pixmount.benchmarks.sharp;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Closeable;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;

/** sharp, in a Node.js process that stays up. It times each job itself, from memory to memory. */
final class Sharp implements Closeable {
  private final Path folder;
  private final Process process;

  /** Takes the script, and a folder through which pictures are handed over. */
  Sharp(Path script, Path folder) throws IOException {
    this.folder = folder;
    process =
        new ProcessBuilder("node", script.toAbsolutePath().toString())
            .directory(folder.toFile())
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
  }

  void useWatermark(byte[] file) throws IOException {
    Files.write(folder.resolve("watermark"), file);
  }

  /** Converts a file at its own size. The options are the members of a JSON object. */
  byte[] convert(byte[] file, String format, String options) throws IOException {
    return run(file, 0, 0, "", "", format, options).file();
  }

  Outcome run(byte[] file, SiteJob job, String format) throws IOException {
    // For PNG, a quality would ask for a palette.
    String options = format.equals("png") ? "" : "\"quality\":" + SiteJob.QUALITY;
    return run(
        file,
        job.size(),
        job.height(),
        job.covers() ? "cover" : "inside",
        job.operation(),
        format,
        options);
  }

  private Outcome run(
      byte[] file,
      int size,
      int height,
      String fit,
      String operation,
      String format,
      String options)
      throws IOException {
    Files.write(folder.resolve("in"), file);
    Writer requests = process.outputWriter(UTF_8);
    requests.write(
        "{\"input\":\"in\",\"output\":\"out\",\"size\":%s,\"height\":%s,\"fit\":\"%s\",\"operation\":\"%s\",\"format\":\"%s\",\"options\":{%s}}%n"
            .formatted(size, height, fit, operation, format, options));
    requests.flush();
    String millis = process.inputReader(UTF_8).readLine();
    if (millis == null) {
      throw new IOException("sharp has ended; benchmarks/run installs it with npm");
    }
    return new Outcome(Files.readAllBytes(folder.resolve("out")), Double.parseDouble(millis));
  }

  @Override
  public void close() {
    process.destroy();
  }
}
