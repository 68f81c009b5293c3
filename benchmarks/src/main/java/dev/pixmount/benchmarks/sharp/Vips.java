package dev.pixmount.benchmarks.sharp;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The commands of libvips. They stand in for sharp on HEIC, which sharp's own build lacks. */
final class Vips {
  private final Path folder;

  /** Takes a folder through which pictures are handed over. */
  Vips(Path folder) {
    this.folder = folder;
  }

  boolean isInstalled() {
    try {
      execute("vips", "--version");
      return true;
    } catch (IOException e) {
      return false;
    }
  }

  /** A HEIC that holds one coded picture and no metadata. */
  byte[] heic(byte[] png, int quality) throws IOException {
    Files.write(folder.resolve("in.png"), png);
    execute("vips", "copy", "in.png", "out.heic[strip,Q=" + quality + "]");
    return Files.readAllBytes(folder.resolve("out.heic"));
  }

  /** Times a whole {@code vipsthumbnail} process. */
  Outcome run(byte[] heic, SiteJob job, String format) throws IOException {
    Files.write(folder.resolve("in.heic"), heic);
    Path out = folder.resolve("out." + format);
    String options = format.equals("png") ? "[strip]" : "[strip,Q=" + SiteJob.QUALITY + "]";
    List<String> command =
        new ArrayList<>(
            List.of(
                "vipsthumbnail", "in.heic", "--size=" + job.size(), "--output=" + out + options));
    // Asked to convert a picture without a profile, libvips 8.14 changes its colours.
    if (new String(heic, ISO_8859_1).contains("colrprof")) {
      command.add("--export-profile=srgb");
    }
    long start = System.nanoTime();
    execute(command.toArray(String[]::new));
    double millis = (System.nanoTime() - start) / 1e6;
    return new Outcome(Files.readAllBytes(out), millis);
  }

  private void execute(String... command) throws IOException {
    var builder = new ProcessBuilder(command);
    builder.environment().put("VIPS_WARNING", "0"); // it warns of each nclx property
    Process process =
        builder
            .directory(folder.toFile())
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    try {
      if (process.waitFor() != 0) {
        throw new IOException(command[0] + " failed");
      }
    } catch (InterruptedException e) {
      process.destroy();
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted");
    }
  }
}
