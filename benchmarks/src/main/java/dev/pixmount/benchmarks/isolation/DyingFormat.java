package dev.pixmount.benchmarks.isolation;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.pixmount.api.ImageException;
import dev.pixmount.api.ImageRegistry;
import dev.pixmount.api.Source;
import dev.pixmount.launcher.Pixmount;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicLong;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;

/** The bundle of {@link DyingCodec} and its files. The runtime must isolate {@link #NAME}. */
public final class DyingFormat {
  public static final String NAME = "dying";

  private final ImageRegistry registry;
  private final AtomicLong files = new AtomicLong();
  private final AtomicLong deaths = new AtomicLong();
  private final Semaphore died = new Semaphore(0);

  public DyingFormat(Pixmount runtime) throws IOException {
    registry = runtime.registry();
    Path file = Files.createTempFile(NAME, ".jar");
    try {
      runtime.install(Files.write(file, jar()));
    } finally {
      Files.delete(file);
    }
  }

  public static byte[] jar() throws IOException {
    var manifest = new Manifest();
    Map.of(
            "Manifest-Version", "1.0",
            "Bundle-ManifestVersion", "2",
            "Bundle-SymbolicName", NAME,
            "Import-Package", "dev.pixmount.api,com.sun.jna",
            "Service-Component", "codec.xml")
        .forEach(manifest.getMainAttributes()::putValue);
    String path = DyingCodec.class.getName().replace('.', '/') + ".class";
    var bytes = new ByteArrayOutputStream();
    try (var jar = new JarOutputStream(bytes, manifest);
        InputStream code = requireNonNull(DyingCodec.class.getResourceAsStream("/" + path))) {
      jar.putNextEntry(new JarEntry(path));
      code.transferTo(jar);
      jar.putNextEntry(new JarEntry("codec.xml"));
      jar.write(
          """
          <scr:component xmlns:scr="http://www.osgi.org/xmlns/scr/v1.3.0" name="dying">
            <implementation class="%s"/>
            <property name="pixmount.format.name" value="dying"/>
            <property name="pixmount.format.signatures" value="44 59 49 4E 47"/>
            <service><provide interface="dev.pixmount.api.Creator"/></service>
          </scr:component>
          """
              .formatted(DyingCodec.class.getName())
              .getBytes(UTF_8));
    }
    return bytes.toByteArray();
  }

  /** Reads a file, and says whether the outcome was right. The first of every fifty is deadly. */
  public boolean call() throws IOException {
    long number = files.getAndIncrement();
    return read(number, (byte) (number % 50));
  }

  boolean call(boolean deadly) throws IOException {
    return read(files.getAndIncrement(), (byte) (deadly ? 0 : 1));
  }

  /** No two files are the same, since one that keeps killing children is refused unread. */
  private boolean read(long number, byte last) throws IOException {
    byte[] file = ("DYING " + number + " ").getBytes(UTF_8);
    file[file.length - 1] = last;
    try {
      return registry.create(Source.of(file)).pixels()[0] == last && last != 0;
    } catch (ImageException e) {
      if (last != 0 || !String.valueOf(e.getMessage()).contains("SIGSEGV")) {
        throw e;
      }
      deaths.incrementAndGet();
      died.release();
      return true;
    }
  }

  public void awaitDeath() throws InterruptedException {
    died.drainPermits();
    died.acquire();
  }

  public long deaths() {
    return deaths.get();
  }
}
