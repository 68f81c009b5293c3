package dev.pixmount.launcher;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.jar.JarEntry;
import java.util.jar.JarInputStream;
import java.util.jar.JarOutputStream;

/** Other versions of the GIF bundle, good and bad. */
final class GifJar {
  private GifJar() {}

  static byte[] version(String version) throws IOException {
    return rebuilt(Map.of("Bundle-Version", version), "", xml -> xml);
  }

  /** The same, with one bit wrong in a class. */
  static byte[] corrupt(String version) throws IOException {
    byte[] jar = version(version);
    jar[new String(jar, StandardCharsets.ISO_8859_1).indexOf("LzwDecoder.class") + 200] ^= 1;
    return jar;
  }

  /** Another version of any shipped bundle, by its jar's name. */
  static byte[] version(String jar, String version) throws IOException {
    return rebuilt(jar, Map.of("Bundle-Version", version), "", xml -> xml);
  }

  static byte[] unresolvable() throws IOException {
    return rebuilt(
        Map.of("Bundle-Version", "3.0.0", "Import-Package", "no.such.thing"), "", xml -> xml);
  }

  static byte[] failingToStart() throws IOException {
    return rebuilt(Map.of("Bundle-Version", "4.0.0"), "GifFormat.class", xml -> xml);
  }

  /** Jars that start well but would take GIF down, by what their refusal must say. */
  static Map<String, byte[]> fallingShort() throws IOException {
    return Map.of(
        "no feature 'ALFA'", declaring("ALPHA", "ALFA"),
        "the signature '4G", declaring("47 49 46 38 39", "4G 49 46 38 39"),
        "does not read all kinds of gif", declaring("38 37 61", "38 37 62"),
        "Creator service", declaring("<provide interface=\"dev.pixmount.api.Creator\"/>", ""),
        "does not write image/gif", declaring("image/gif", "image/fig"),
        "does not read gif",
            rebuilt(Map.of("Bundle-Version", "5.0.0"), "LzwDecoder.class", xml -> xml),
        "does not write gif",
            rebuilt(Map.of("Bundle-Version", "5.0.0"), "LzwEncoder.class", xml -> xml));
  }

  private static byte[] declaring(String right, String wrong) throws IOException {
    return rebuilt(Map.of("Bundle-Version", "5.0.0"), "", xml -> xml.replace(right, wrong));
  }

  private static byte[] rebuilt(
      Map<String, String> headers, String leftOut, UnaryOperator<String> component)
      throws IOException {
    return rebuilt("pixmount-gif.jar", headers, leftOut, component);
  }

  private static byte[] rebuilt(
      String jar, Map<String, String> headers, String leftOut, UnaryOperator<String> component)
      throws IOException {
    var bytes = new ByteArrayOutputStream();
    try (var in =
        new JarInputStream(Files.newInputStream(Cli.DISTRIBUTION.resolve("bundles/" + jar)))) {
      headers.forEach(in.getManifest().getMainAttributes()::putValue);
      try (var out = new JarOutputStream(bytes, in.getManifest())) {
        for (JarEntry entry = in.getNextJarEntry(); entry != null; entry = in.getNextJarEntry()) {
          if (leftOut.isEmpty() || !entry.getName().endsWith(leftOut)) {
            out.putNextEntry(new JarEntry(entry.getName()));
            byte[] content = in.readAllBytes();
            out.write(
                entry.getName().endsWith(".xml")
                    ? component.apply(new String(content, UTF_8)).getBytes(UTF_8)
                    : content);
          }
        }
      }
    }
    return bytes.toByteArray();
  }
}
