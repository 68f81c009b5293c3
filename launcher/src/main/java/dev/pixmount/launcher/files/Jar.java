package dev.pixmount.launcher.files;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.pixmount.common.text.Sha256;
import dev.pixmount.launcher.signatures.JarSignature;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.Constants;
import org.osgi.framework.Version;

/** A bundle's file, read into memory and found to be whole. */
public final class Jar {
  private static final String END_RECORD = "PK\5\6";
  private static final int END_RECORD_BYTES = 22;

  private final byte[] bytes;
  private final String name;
  private final Version version;

  /** Worked out on demand, since a start reads many jars whose digests it does not need. */
  private volatile @Nullable String digest;

  private Jar(byte[] bytes, String name, Version version) {
    this.bytes = bytes;
    this.name = name;
    this.version = version;
  }

  /** Throws, with a reason that a person can read, if the file is no complete bundle. */
  public static Jar read(Path file) throws IOException {
    return of(Files.readAllBytes(file));
  }

  public static Jar of(byte[] bytes) throws IOException {
    Attributes headers = new Attributes();
    int tail = Math.min(bytes.length, 0xffff + END_RECORD_BYTES);
    if (new String(bytes, bytes.length - tail, tail, ISO_8859_1)
            .lastIndexOf(END_RECORD, tail - END_RECORD_BYTES)
        < 0) {
      throw new IOException("it is incomplete, or not a jar");
    }
    try (var zip = new ZipInputStream(new ByteArrayInputStream(bytes))) {
      // Going through the entries checks each one's checksum.
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        if (entry.getName().equalsIgnoreCase(JarFile.MANIFEST_NAME)) {
          headers = new Manifest(zip).getMainAttributes();
        }
      }
      String name = headers.getValue(Constants.BUNDLE_SYMBOLICNAME);
      if (name != null) {
        return new Jar(
            bytes,
            name.split(";", 2)[0].strip(),
            Version.parseVersion(headers.getValue(Constants.BUNDLE_VERSION)));
      }
    } catch (IOException | IllegalArgumentException e) {
      throw new IOException("it is corrupt (" + e.getMessage() + ")");
    }
    throw new IOException("it is not an OSGi bundle: its manifest has no Bundle-SymbolicName");
  }

  /** Throws if the jar is signed, and is no longer what was signed. */
  public void checkSignature() throws IOException {
    JarSignature.check(bytes);
  }

  public InputStream open() {
    return new ByteArrayInputStream(bytes);
  }

  public void saveAs(Path file) throws IOException {
    DurableFile.replace(file, bytes);
  }

  public String name() {
    return name;
  }

  public Version version() {
    return version;
  }

  /** The SHA-256 of the file, in hexadecimal. */
  public String digest() {
    String known = digest;
    if (known == null) {
      known = Sha256.of(bytes);
      digest = known;
    }
    return known;
  }

  public boolean hasTheBytesOf(Path file) throws IOException {
    return is(Files.readAllBytes(file));
  }

  public boolean is(byte[] file) {
    return Arrays.equals(bytes, file);
  }
}
