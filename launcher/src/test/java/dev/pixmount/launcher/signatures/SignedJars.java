package dev.pixmount.launcher.signatures;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import jdk.security.jarsigner.JarSigner;

/** Signs jars with self-signed keys, and alters them afterwards. */
public final class SignedJars {
  public static final String PASSWORD = "only-a-test";
  private static final String ALIAS = "test";

  interface Options {
    JarSigner.Builder apply(JarSigner.Builder signer) throws GeneralSecurityException;
  }

  private SignedJars() {}

  /** Adds {@code META-INF/SIGNER.SF} and its block. The key is made once for each folder. */
  public static byte[] sign(byte[] jar, Path scratch) throws Exception {
    return sign(jar, scratch, keyStore(scratch, "-keyalg", "RSA"), signer -> signer);
  }

  static byte[] sign(byte[] jar, Path scratch, KeyStore store, Options options) throws Exception {
    var key =
        (KeyStore.PrivateKeyEntry)
            store.getEntry(ALIAS, new KeyStore.PasswordProtection(PASSWORD.toCharArray()));
    Path file = Files.write(Files.createTempFile(scratch, "unsigned", ".zip"), jar);
    var signed = new ByteArrayOutputStream();
    try (var zip = new ZipFile(file.toFile())) {
      options.apply(new JarSigner.Builder(key)).build().sign(zip, signed);
    }
    Files.delete(file);
    return signed.toByteArray();
  }

  /** A store with one key, made by keytool with these options. */
  public static KeyStore keyStore(Path scratch, String... options) throws Exception {
    Path store = scratch.resolve("key" + List.of(options).hashCode() + ".p12");
    if (!Files.exists(store)) {
      List<String> command = new ArrayList<>();
      command.add(Path.of(System.getProperty("java.home"), "bin", "keytool").toString());
      command.addAll(List.of("-J-XX:TieredStopAtLevel=1", "-genkeypair", "-dname", "CN=Test"));
      command.addAll(List.of("-alias", ALIAS, "-storepass", PASSWORD, "-keystore", "" + store));
      command.addAll(List.of(options));
      Process keytool = new ProcessBuilder(command).redirectErrorStream(true).start();
      String output = new String(keytool.getInputStream().readAllBytes(), UTF_8);
      assertThat(keytool.waitFor()).as(output).isZero();
    }
    return KeyStore.getInstance(store.toFile(), PASSWORD.toCharArray());
  }

  /** A well-formed jar of the entries, in their order, after a change to them. */
  public static byte[] alter(byte[] jar, Consumer<Map<String, byte[]>> change) throws IOException {
    Map<String, byte[]> entries = entries(jar);
    change.accept(entries);
    return zip(entries);
  }

  static Map<String, byte[]> entries(byte[] jar) throws IOException {
    Map<String, byte[]> entries = new LinkedHashMap<>();
    try (var zip = new ZipInputStream(new ByteArrayInputStream(jar))) {
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        entries.put(entry.getName(), zip.readAllBytes());
      }
    }
    return entries;
  }

  static byte[] zip(Map<String, byte[]> entries) throws IOException {
    var bytes = new ByteArrayOutputStream();
    try (var zip = new ZipOutputStream(bytes)) {
      for (Map.Entry<String, byte[]> entry : entries.entrySet()) {
        zip.putNextEntry(new ZipEntry(entry.getKey()));
        zip.write(entry.getValue());
      }
    }
    return bytes.toByteArray();
  }
}
