package dev.pixmount.launcher.signatures;

import java.io.ByteArrayInputStream;
import java.math.BigInteger;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.security.PublicKey;
import java.security.Signature;
import java.security.SignatureException;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;

/**
 * Verifies a jar's signature block, a SignedData of RFC 5652, by RSA, DSA or ECDSA. The JDK offers
 * no way to do that for an algorithm or a key size that it has disabled for jars.
 */
final class SignatureBlock {
  private static final int SET = 0x31;
  private static final int FIRST_OPTIONAL = 0xa0;

  // Object identifiers, as they are encoded.
  private static final String MESSAGE_DIGEST = "2a864886f70d010904";
  private static final Map<String, String> DIGESTS =
      Map.of(
          "2a864886f70d0202", "MD2",
          "2a864886f70d0205", "MD5",
          "2b0e03021a", "SHA-1",
          "608648016503040204", "SHA-224",
          "608648016503040201", "SHA-256",
          "608648016503040202", "SHA-384",
          "608648016503040203", "SHA-512");

  private SignatureBlock() {}

  /** Whether each signer in the block signed this content. Throws if the block is unreadable. */
  static boolean signs(byte[] block, byte[] content) throws GeneralSecurityException {
    // Section 5.1: version, digests, content, certificates, revocations (optional), signers.
    Element signedData = Element.read(block, 0, block.length, 0).child(1).child(0);
    List<Element> signers = signedData.child(signedData.children().size() - 1).children();
    for (Element signer : signers) {
      if (!signs(signer, key(signer, signedData.child(3)), content)) {
        return false;
      }
    }
    return !signers.isEmpty();
  }

  /** Section 5.3: version, certificate, digest, attributes (optional), algorithm, signature. */
  private static boolean signs(Element signer, PublicKey key, byte[] content)
      throws GeneralSecurityException {
    String digest = DIGESTS.get(signer.child(2).child(0).hex());
    if (digest == null) {
      throw new NoSuchAlgorithmException("unknown digest");
    }
    String cipher = key.getAlgorithm().equals("EC") ? "ECDSA" : key.getAlgorithm();
    Signature signature = Signature.getInstance(digest.replace("-", "") + "with" + cipher);
    signature.initVerify(key);
    Element attributes = signer.child(3);
    if (attributes.tag() != FIRST_OPTIONAL) {
      signature.update(content);
      return signature.verify(signer.child(4).content());
    }
    byte[] signed = attributes.encoded();
    signed[0] = SET; // section 5.4
    signature.update(signed);
    return signature.verify(signer.child(5).content())
        && states(attributes, MessageDigest.getInstance(digest).digest(content));
  }

  private static boolean states(Element attributes, byte[] digest) throws SignatureException {
    for (Element attribute : attributes.children()) {
      if (attribute.child(0).hex().equals(MESSAGE_DIGEST)) {
        return MessageDigest.isEqual(attribute.child(1).child(0).content(), digest);
      }
    }
    return false;
  }

  private static PublicKey key(Element signer, Element certificates)
      throws GeneralSecurityException {
    byte[] issuer = signer.child(1).child(0).encoded();
    byte[] serial = signer.child(1).child(1).content();
    CertificateFactory factory = CertificateFactory.getInstance("X.509");
    for (Element encoded : certificates.children()) {
      var certificate =
          (X509Certificate)
              factory.generateCertificate(new ByteArrayInputStream(encoded.encoded()));
      if (serial.length > 0
          && certificate.getSerialNumber().equals(new BigInteger(serial))
          && Arrays.equals(certificate.getIssuerX500Principal().getEncoded(), issuer)) {
        return certificate.getPublicKey();
      }
    }
    throw new SignatureException("the signer's certificate is missing");
  }

  /** A tag, a length and content, by the basic encoding rules of X.690. */
  private static final class Element {
    private static final int MAX_DEPTH = 32;
    private static final int INDEFINITE = 0x80;

    private final byte[] bytes;
    private final int start;
    private final int contentStart;
    private final int contentEnd;
    private final int end;

    private Element(byte[] bytes, int start, int contentStart, int contentEnd, int end) {
      this.bytes = bytes;
      this.start = start;
      this.contentStart = contentStart;
      this.contentEnd = contentEnd;
      this.end = end;
    }

    static Element read(byte[] bytes, int start, int limit, int depth) throws SignatureException {
      require(limit - start >= 2 && depth < MAX_DEPTH);
      int content = start + 2;
      int length = bytes[start + 1] & 0xff;
      if (length == INDEFINITE) {
        int at = content;
        while (limit - at < 2 || bytes[at] != 0 || bytes[at + 1] != 0) {
          at = read(bytes, at, limit, depth + 1).end;
        }
        return new Element(bytes, start, content, at, at + 2);
      }
      if (length > INDEFINITE) {
        int digits = length - INDEFINITE;
        require(digits <= 4 && digits <= limit - content);
        length = new BigInteger(1, bytes, content, digits).intValue();
        content += digits;
      }
      require(length >= 0 && length <= limit - content);
      return new Element(bytes, start, content, content + length, content + length);
    }

    int tag() {
      return bytes[start] & 0xff;
    }

    List<Element> children() throws SignatureException {
      List<Element> children = new ArrayList<>();
      int at = contentStart;
      while (at < contentEnd) {
        Element child = read(bytes, at, contentEnd, 0);
        children.add(child);
        at = child.end;
      }
      return children;
    }

    Element child(int index) throws SignatureException {
      List<Element> children = children();
      require(index >= 0 && index < children.size());
      return children.get(index);
    }

    byte[] encoded() {
      return Arrays.copyOfRange(bytes, start, end);
    }

    byte[] content() {
      return Arrays.copyOfRange(bytes, contentStart, contentEnd);
    }

    String hex() {
      return HexFormat.of().formatHex(bytes, contentStart, contentEnd);
    }

    private static void require(boolean wellFormed) throws SignatureException {
      if (!wellFormed) {
        throw new SignatureException("the block is malformed");
      }
    }
  }
}
