package dev.pixmount.launcher;

import dev.pixmount.common.files.FileTree;
import dev.pixmount.common.text.Sha256;
import dev.pixmount.launcher.toy.Flaw;
import dev.pixmount.launcher.toy.Toy;
import dev.pixmount.launcher.toy.ToyOperations;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.HashMap;
import java.util.Map;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;

/** Builds one version of the {@link Toy} format's bundle, and files for it. */
final class ToyJar {
  static final String NAME = "toy.codec";

  /** Every pixel of a file from {@link #picture}. */
  static final int ORANGE = 0xfff08020;

  private static final String PACKAGE = Toy.class.getPackageName().replace('.', '/');

  private final Map<String, String> headers = new HashMap<>();

  ToyJar(int version, Flaw flaw) {
    with("Manifest-Version", "1.0").with("Bundle-ManifestVersion", "2");
    with("Bundle-SymbolicName", NAME).with("Bundle-Version", version + ".0.0");
    with("Bundle-Activator", Toy.class.getName());
    with("Import-Package", "dev.pixmount.api,org.osgi.framework");
    with("Toy-Signature", "54 4F 59");
    with("Toy-Flaw", flaw).with("Toy-Format", "toy").with("Toy-Ranking", 0).with("Toy-Gate", 0);
  }

  /** One version of the bundle with the {@link ToyOperations}, and no format. */
  static ToyJar ofOperations(int version, ToyOperations.Fault fault) {
    return new ToyJar(version, Flaw.NONE)
        .with("Bundle-SymbolicName", "toy.operations")
        .with("Bundle-Activator", ToyOperations.class.getName())
        .with("Toy-Fault", fault);
  }

  ToyJar with(String header, Object value) {
    headers.put(header, value.toString());
    return this;
  }

  /** The same format in a bundle of another name, which outranks the usual one. */
  ToyJar asRival() {
    return with("Bundle-SymbolicName", "toy.rival").with("Toy-Ranking", 10);
  }

  /** A version that gives and takes the rows of stills. */
  ToyJar byRows() {
    return with("Toy-Rows", true);
  }

  ToyJar waitingAt(Gate gate) {
    return with("Toy-Gate", gate.port());
  }

  byte[] bytes() throws IOException {
    var manifest = new Manifest();
    headers.forEach(manifest.getMainAttributes()::putValue);
    var bytes = new ByteArrayOutputStream();
    try (var jar = new JarOutputStream(bytes, manifest)) {
      for (Path file : FileTree.list(Cli.TARGET.resolve("test-classes/" + PACKAGE))) {
        jar.putNextEntry(new JarEntry(PACKAGE + "/" + FileTree.name(file)));
        jar.write(Files.readAllBytes(file));
      }
    }
    return bytes.toByteArray();
  }

  /** Writes it in one step, so that it can go into a drop folder. */
  Path save(Path file) throws IOException {
    Path draft = Files.createDirectories(file.getParent()).resolve(".draft");
    return Files.move(Files.write(draft, bytes()), file, StandardCopyOption.ATOMIC_MOVE);
  }

  static String digest(Path jar) throws IOException {
    return Sha256.of(Files.readAllBytes(jar));
  }

  /** A file of 40 by 30 pixels. Each frame's delay is 100 ms more than that of the one before. */
  static byte[] picture(char mark, int frames) {
    ByteBuffer file = ByteBuffer.allocate(20 + frames * (4 + 4 * 40 * 30));
    file.putInt(0x544f5900 | mark).putInt(40).putInt(30).putInt(frames).putInt(0);
    for (int frame = 1; frame <= frames; frame++) {
      file.putInt(100 * frame);
      for (int i = 0; i < 40 * 30; i++) {
        file.putInt(Integer.rotateLeft(ORANGE, 8));
      }
    }
    return file.array();
  }
}
