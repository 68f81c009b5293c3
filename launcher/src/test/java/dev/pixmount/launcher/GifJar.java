package dev.pixmount.launcher;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Map;
import java.util.jar.JarEntry;
import java.util.jar.JarInputStream;
import java.util.jar.JarOutputStream;

/** Other versions of the GIF bundle, good and bad. */
final class GifJar {
  private GifJar() {}

  static byte[] version(String version) throws IOException {
    return rebuilt(Map.of("Bundle-Version", version), "");
  }

  static byte[] unresolvable() throws IOException {
    return rebuilt(Map.of("Bundle-Version", "3.0.0", "Import-Package", "no.such.thing"), "");
  }

  static byte[] failingToStart() throws IOException {
    return rebuilt(Map.of("Bundle-Version", "4.0.0"), "GifFormat.class");
  }

  private static byte[] rebuilt(Map<String, String> headers, String leftOut) throws IOException {
    var bytes = new ByteArrayOutputStream();
    try (var in =
        new JarInputStream(
            Files.newInputStream(Cli.DISTRIBUTION.resolve("bundles/pixmount-gif.jar")))) {
      headers.forEach(in.getManifest().getMainAttributes()::putValue);
      try (var out = new JarOutputStream(bytes, in.getManifest())) {
        for (JarEntry entry = in.getNextJarEntry(); entry != null; entry = in.getNextJarEntry()) {
          if (leftOut.isEmpty() || !entry.getName().endsWith(leftOut)) {
            out.putNextEntry(new JarEntry(entry.getName()));
            in.transferTo(out);
          }
        }
      }
    }
    return bytes.toByteArray();
  }
}
