package dev.pixmount.launcher.signatures;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.CodeSigner;
import java.security.GeneralSecurityException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.jar.Attributes;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/**
 * Checks that a signed jar is as it was signed, whoever signed it.
 *
 * <p>{@link JarFile} throws for a changed entry or signature file. It accepts entries that were
 * added or removed, and takes a jar for unsigned if the signature is incomplete, unreadable or of
 * an algorithm that the JDK has disabled. Those cases are checked here.
 */
public final class JarSignature {
  private static final Pattern SIGNATURE_FILE = Pattern.compile("(?i)META-INF/[^/]*\\.SF");
  private static final Pattern BLOCK = Pattern.compile("(?i)META-INF/[^/]*\\.(RSA|DSA|EC)");

  // A central directory header: section 4.3.12 of the ZIP specification.
  private static final String HEADER = "PK\1\2";
  private static final int NAME_LENGTH_AT = 28;
  private static final int NAME_AT = 46;

  /** JarFile's own limit on a manifest or a part of a signature. */
  private static final int MAX_METADATA_BYTES = 16_000_000;

  private record Signer(String file, String block) {}

  private final ZipFile plain;
  private final JarFile verifying;

  private JarSignature(ZipFile plain, JarFile verifying) {
    this.plain = plain;
    this.verifying = verifying;
  }

  /** Throws, with a reason that a person can read, if the jar is signed and was altered. */
  public static void check(byte[] jar) throws IOException {
    if (!mayBeSigned(jar)) {
      return;
    }
    // The JDK reads a central directory only from a file.
    Path file = Files.createTempFile("pixmount-signed", ".jar");
    try {
      Files.write(file, jar);
      try (var plain = new ZipFile(file.toFile());
          var verifying = new JarFile(file.toFile(), true)) {
        new JarSignature(plain, verifying).verify();
      } catch (ZipException | IllegalArgumentException e) {
        throw new IOException("it is corrupt (" + e.getMessage() + ")", e);
      } catch (EOFException e) {
        throw new IOException("it is corrupt (a part of it is cut short)", e);
      }
    } finally {
      Files.deleteIfExists(file);
    }
  }

  /** Looks at all that could be a header, so that no doctored end record can hide a signature. */
  private static boolean mayBeSigned(byte[] jar) {
    String bytes = new String(jar, ISO_8859_1);
    for (int at = bytes.indexOf(HEADER);
        at >= 0 && at < jar.length - NAME_AT;
        at = bytes.indexOf(HEADER, at + 1)) {
      int length = bytes.charAt(at + NAME_LENGTH_AT) | bytes.charAt(at + NAME_LENGTH_AT + 1) << 8;
      int start = at + NAME_AT;
      if (length <= jar.length - start
          && bytes.regionMatches(true, start, "META-INF/", 0, "META-INF/".length())
          && isPartOfSignature(bytes.substring(start, start + length))) {
        return true;
      }
    }
    return false;
  }

  private void verify() throws IOException {
    if (plain.stream().map(ZipEntry::getName).noneMatch(JarSignature::isPartOfSignature)) {
      return;
    }
    Set<String> names = names();
    List<Signer> signers = signers(names);
    String manifestName =
        names.stream()
            .filter(JarFile.MANIFEST_NAME::equalsIgnoreCase)
            .findFirst()
            .orElseThrow(() -> altered("its manifest was removed"));
    byte[] manifestBytes = read(manifestName);
    Manifest manifest = parse(manifestName, manifestBytes);
    for (Signer signer : signers) {
      if (!Digests.coverManifest(parse(signer.file, read(signer.file)), manifestBytes)) {
        throw altered("its manifest does not match " + signer.file);
      }
    }
    checkBlocks(signers, manifestName);
    for (JarEntry entry : Collections.list(verifying.entries())) {
      String name = entry.getName();
      if (!name.equals(manifestName) && !isPartOfSignature(name) && !isFolder(entry)) {
        checkEntry(entry, manifest);
      }
    }
    for (Map.Entry<String, Attributes> section : manifest.getEntries().entrySet()) {
      String name = section.getKey();
      if (!names.contains(name)
          && !name.endsWith("/")
          && Digests.ofEntry(section.getValue()).any()) {
        throw altered(name + " was removed");
      }
    }
  }

  private Set<String> names() throws IOException {
    Set<String> names = new LinkedHashSet<>();
    for (ZipEntry entry : Collections.list(plain.entries())) {
      if (!names.add(entry.getName())) {
        throw altered(entry.getName() + " is in it twice");
      }
    }
    return names;
  }

  private static List<Signer> signers(Set<String> names) throws IOException {
    List<String> files = names.stream().filter(SIGNATURE_FILE.asMatchPredicate()).toList();
    List<Signer> signers = new ArrayList<>();
    for (String block : names.stream().filter(BLOCK.asMatchPredicate()).toList()) {
      String expected = block.substring(0, block.lastIndexOf('.')) + ".SF";
      String file =
          files.stream()
              .filter(expected::equalsIgnoreCase)
              .findFirst()
              .orElseThrow(() -> altered(block + " has no signature file"));
      signers.add(new Signer(file, block));
    }
    for (String file : files) {
      if (signers.stream().noneMatch(signer -> signer.file.equals(file))) {
        throw altered(file + " has no signature block");
      }
    }
    return signers;
  }

  private void checkBlocks(List<Signer> signers, String manifestName) throws IOException {
    boolean rejected = false;
    try {
      if (signersOf(verifying.getJarEntry(manifestName)) >= signers.size()) {
        return;
      }
    } catch (SecurityException e) {
      rejected = true;
    }
    for (Signer signer : signers) {
      try {
        if (!SignatureBlock.signs(read(signer.block), read(signer.file))) {
          throw altered(signer.file + " does not match its signature");
        }
      } catch (GeneralSecurityException e) {
        throw rejected
            ? altered(signer.file + " does not match its signature")
            : altered(signer.block + " is corrupt, or of an unknown kind");
      }
    }
    if (rejected) {
      throw altered("its signature is not valid");
    }
  }

  private void checkEntry(JarEntry entry, Manifest manifest) throws IOException {
    String name = entry.getName();
    Attributes section = manifest.getAttributes(name);
    if (section == null || !Digests.ofEntry(section).any()) {
      throw altered(name + " was added");
    }
    try (InputStream content = plain.getInputStream(plain.getEntry(name))) {
      if (signersOf(entry) > 0 || Digests.ofEntry(section).match(content)) {
        return;
      }
    } catch (SecurityException e) {
      // JarFile found the mismatch.
    }
    throw altered(name + " does not match its signature");
  }

  /** How many signatures the JDK accepts for an entry. It knows once it has read the entry. */
  private int signersOf(JarEntry entry) throws IOException {
    try (InputStream content = verifying.getInputStream(entry)) {
      content.transferTo(OutputStream.nullOutputStream());
    }
    CodeSigner[] signers = entry.getCodeSigners();
    return signers == null ? 0 : signers.length;
  }

  private byte[] read(String name) throws IOException {
    try (InputStream content = plain.getInputStream(plain.getEntry(name))) {
      byte[] bytes = content.readNBytes(MAX_METADATA_BYTES + 1);
      if (bytes.length > MAX_METADATA_BYTES) {
        throw new IOException("it is signed, but " + name + " is too large to check");
      }
      return bytes;
    }
  }

  private static Manifest parse(String name, byte[] bytes) throws IOException {
    try {
      return new Manifest(new ByteArrayInputStream(bytes));
    } catch (IOException e) {
      throw altered(name + " is corrupt");
    }
  }

  /** A folder is not signed, so one with content counts as a file. */
  private static boolean isFolder(ZipEntry entry) {
    return entry.isDirectory() && entry.getSize() == 0;
  }

  private static boolean isPartOfSignature(String name) {
    return SIGNATURE_FILE.matcher(name).matches() || BLOCK.matcher(name).matches();
  }

  private static IOException altered(String how) {
    return new IOException("it is signed, but was altered: " + how);
  }
}
