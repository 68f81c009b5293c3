package dev.pixmount.launcher.signatures;

import static dev.pixmount.launcher.signatures.SignedJars.alter;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatNoException;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.UnaryOperator;
import jdk.security.jarsigner.JarSigner;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

@Timeout(120)
class JarSignatureTest {
  private static final String MANIFEST = "META-INF/MANIFEST.MF";
  private static final String SF = "META-INF/SIGNER.SF";
  private static final String CLASS = "a/B.class";
  private static final Map<Signing, byte[]> SIGNED = new EnumMap<>(Signing.class);

  @TempDir static Path scratch;

  /** The JDK verifies the first four, and takes the others for unsigned. */
  enum Signing {
    USUAL("RSA", signer -> signer),
    EXPIRED("EC -startdate -10y -validity 1", signer -> signer),
    SECTIONS_ONLY("RSA", signer -> signer.setProperty("sectionsonly", "true")),
    EDWARDS("Ed25519", signer -> signer),
    SHORT_KEY("RSA -keysize 512", signer -> signer.signatureAlgorithm("SHA256withRSA")),
    MD5("RSA", signer -> signer.digestAlgorithm("MD5").signatureAlgorithm("MD5withRSA")),
    SHA1("RSA", signer -> sha1(signer, "RSA")),
    SHA1_DSA("DSA -keysize 1024", signer -> sha1(signer, "DSA")),
    SHA1_ENTRIES("RSA", signer -> signer.digestAlgorithm("SHA-1")),
    SHA1_SECTIONS_ONLY(
        "EC -startdate -10y -validity 1",
        signer -> sha1(signer, "ECDSA").setProperty("sectionsonly", "true"));

    private final String key;
    private final SignedJars.Options options;

    Signing(String key, SignedJars.Options options) {
      this.key = key;
      this.options = options;
    }

    byte[] sign(byte[] jar, String name) throws Exception {
      return SignedJars.sign(
          jar,
          scratch,
          SignedJars.keyStore(scratch, ("-keyalg " + key).split(" ")),
          signer -> options.apply(signer).signerName(name));
    }

    byte[] jar() {
      return SIGNED.get(this);
    }

    String block() {
      return "META-INF/SIGNER." + (key.startsWith("E") ? "EC" : key.substring(0, 3));
    }

    private static JarSigner.Builder sha1(JarSigner.Builder signer, String cipher)
        throws GeneralSecurityException {
      return signer.digestAlgorithm("SHA-1").signatureAlgorithm("SHA1with" + cipher);
    }
  }

  @BeforeAll
  static void signInEveryWay() throws Exception {
    for (Signing signing : Signing.values()) {
      SIGNED.put(signing, signing.sign(unsigned(), "SIGNER"));
    }
  }

  @Test
  void anUnsignedJarPassesEvenIfItHoldsTheBytesOfASignedOne() throws IOException {
    assertPasses(unsigned());
    assertPasses(alter(unsigned(), jar -> jar.put("META-INF/keys/server.RSA", bytes("key"))));
    byte[] signed = Signing.USUAL.jar();
    byte[] afterASignedOne = Arrays.copyOf(signed, signed.length + unsigned().length);
    System.arraycopy(unsigned(), 0, afterASignedOne, signed.length, unsigned().length);
    assertPasses(afterASignedOne);
  }

  @ParameterizedTest
  @EnumSource
  void anIntactJarPassesInAnyOrderAndWithMoreFolders(Signing signing) throws IOException {
    assertPasses(signing.jar());
    assertPasses(alter(signing.jar(), JarSignatureTest::moveManifestToTheEnd));
    assertPasses(alter(signing.jar(), jar -> jar.put("empty/", new byte[0])));
  }

  @ParameterizedTest
  @EnumSource
  void aChangedEntryIsRefusedInAnyOrder(Signing signing) throws IOException {
    byte[] changed = edit(signing.jar(), CLASS, text -> text + "!");
    assertRefused(changed, "a/B.class does not match its signature");
    assertRefused(
        alter(changed, JarSignatureTest::moveManifestToTheEnd),
        "a/B.class does not match its signature");
  }

  @ParameterizedTest
  @EnumSource
  void anAddedEntryIsRefused(Signing signing) throws IOException {
    for (String name :
        new String[] {"a/C.class", "a/C.class/", "META-INF/versions/17/" + CLASS, "META-INF/x"}) {
      assertRefused(alter(signing.jar(), jar -> jar.put(name, bytes("new"))), name + " was added");
    }
  }

  @ParameterizedTest
  @EnumSource
  void aRemovedEntryIsRefused(Signing signing) throws IOException {
    assertRefused(alter(signing.jar(), jar -> jar.remove(CLASS)), "a/B.class was removed");
    assertRefused(alter(signing.jar(), jar -> jar.remove(MANIFEST)), "its manifest was removed");
  }

  @ParameterizedTest
  @EnumSource
  void aDuplicatedEntryIsRefused(Signing signing) throws IOException {
    byte[] added = alter(signing.jar(), jar -> jar.put("a/X.class", bytes("other")));
    assertRefused(bytes(text(added).replace("a/X.class", CLASS)), "a/B.class is in it twice");
  }

  @ParameterizedTest
  @EnumSource
  void aChangedManifestIsRefused(Signing signing) throws IOException {
    String how = "its manifest does not match " + SF;
    byte[] jar = signing.jar();
    assertRefused(edit(jar, MANIFEST, text -> text.replace("example", "another")), how);
    assertRefused(edit(jar, MANIFEST, text -> text.replace("Sealed: true", "Sealed: no")), how);
    assertRefused(edit(jar, MANIFEST, text -> text + "Name: b/\r\nSealed: true\r\n\r\n"), how);
    byte[] removed = alter(jar, entries -> entries.remove(CLASS));
    assertRefused(
        edit(removed, MANIFEST, text -> text.replaceAll("(?s)Name: a/B.class.*?\r\n\r\n", "")),
        how);
  }

  @ParameterizedTest
  @EnumSource(names = {"USUAL", "SHA1"})
  void aChangeCarriedThroughToTheSignatureFileIsRefused(Signing signing) throws Exception {
    byte[] other = signing.sign(edit(unsigned(), CLASS, text -> "other"), "SIGNER");
    byte[] block = SignedJars.entries(signing.jar()).get(signing.block());
    assertRefused(
        alter(other, jar -> jar.put(signing.block(), block)), SF + " does not match its signature");
  }

  @ParameterizedTest
  @EnumSource
  void aChangedSignatureFileIsRefused(Signing signing) throws IOException {
    assertRefused(
        edit(signing.jar(), SF, text -> text.replace("Created-By", "Altered-By")),
        SF + " does not match its signature");
  }

  @ParameterizedTest
  @EnumSource
  void halfASignatureIsRefused(Signing signing) throws IOException {
    assertRefused(
        alter(signing.jar(), jar -> jar.remove(signing.block())), SF + " has no signature block");
    assertRefused(
        alter(signing.jar(), jar -> jar.remove(SF)), signing.block() + " has no signature file");
  }

  @ParameterizedTest
  @EnumSource(names = {"USUAL", "SHA1"})
  void aCorruptBlockIsRefused(Signing signing) throws IOException {
    String block = text(SignedJars.entries(signing.jar()).get(signing.block()));
    for (int length = 0; length < block.length(); length += 37) {
      String cut = block.substring(0, length);
      assertRefused(
          edit(signing.jar(), signing.block(), text -> cut),
          signing.block() + " is corrupt, or of an unknown kind");
    }
    assertRefused(
        alter(signing.jar(), jar -> jar.get(signing.block())[block.length() - 1] ^= 1),
        SF + " does not match its signature");
  }

  @Test
  void aBlockOfIndefiniteLengthIsRead() throws IOException {
    assertPasses(
        edit(
            Signing.SHA1.jar(),
            Signing.SHA1.block(),
            block -> "0" + (char) 0x80 + block.substring(4) + "\0\0"));
  }

  @Test
  void eachOfTwoSignaturesIsChecked() throws Exception {
    byte[] twice = Signing.EXPIRED.sign(Signing.USUAL.jar(), "SECOND");
    assertPasses(twice);
    assertRefused(
        edit(twice, "META-INF/SECOND.EC", block -> "junk"),
        "META-INF/SECOND.EC is corrupt, or of an unknown kind");
  }

  @Test
  void aSignatureIsRecognisedInLowerCase() throws IOException {
    byte[] lower = bytes(text(Signing.USUAL.jar()).replace(SF, "meta-inf/signer.sf"));
    assertPasses(lower);
    assertRefused(edit(lower, CLASS, text -> ""), "a/B.class does not match its signature");
  }

  @Test
  void anEntryThatIsCutShortIsCalledCorrupt() {
    byte[] jar = Signing.USUAL.jar().clone();
    int compressedSize = text(jar).lastIndexOf(MANIFEST) - 26;
    ByteBuffer.wrap(jar).order(ByteOrder.LITTLE_ENDIAN).putInt(compressedSize, 5);
    assertThatIOException()
        .isThrownBy(() -> JarSignature.check(jar))
        .withMessageStartingWith("it is corrupt");
  }

  private static byte[] unsigned() throws IOException {
    Map<String, byte[]> entries = new LinkedHashMap<>();
    entries.put(
        MANIFEST,
        bytes(
            "Manifest-Version: 1.0\r\nBundle-SymbolicName: example\r\n\r\n"
                + "Name: a/\r\nSealed: true\r\n\r\n"));
    entries.put("a/", new byte[0]);
    entries.put(CLASS, bytes("code"));
    entries.put("a/" + "long-name-".repeat(9), new byte[0]);
    return SignedJars.zip(entries);
  }

  /** There, JarInputStream does not find it, and verifies nothing. */
  private static void moveManifestToTheEnd(Map<String, byte[]> jar) {
    jar.put(MANIFEST, jar.remove(MANIFEST));
  }

  private static byte[] edit(byte[] jar, String name, UnaryOperator<String> change)
      throws IOException {
    return alter(jar, entries -> entries.put(name, bytes(change.apply(text(entries.get(name))))));
  }

  private static void assertPasses(byte[] jar) {
    assertThatNoException().isThrownBy(() -> JarSignature.check(jar));
  }

  private static void assertRefused(byte[] jar, String how) {
    assertThatIOException()
        .isThrownBy(() -> JarSignature.check(jar))
        .withMessage("it is signed, but was altered: " + how);
  }

  private static byte[] bytes(String text) {
    return text.getBytes(ISO_8859_1);
  }

  private static String text(byte[] bytes) {
    return new String(bytes, ISO_8859_1);
  }
}
