package dev.pixmount.s3;

import java.io.IOException;
import java.net.InetAddress;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Works out a bucket's URL. */
final class Endpoint {
  /** A name with a dot would not match the wildcard of a certificate. */
  private static final Pattern FITS_A_HOST = Pattern.compile("[a-z0-9][a-z0-9-]{0,61}[a-z0-9]");

  /** Java parses these without asking DNS. */
  private static final Pattern ADDRESS = Pattern.compile("\\d+(\\.\\d+){3}|\\[.*]");

  /** The names of instance metadata, and a bare number, which Java would take for an address. */
  private static final Pattern REFUSED_NAME =
      Pattern.compile(
          "(?i)(metadata(\\.google\\.internal|\\.goog)?|instance-data(\\..*internal)?|\\d+|0x\\w+)\\.?");

  /** The addresses of instance metadata that are not link-local: Amazon's and Alibaba's. */
  private static final Set<String> METADATA =
      Set.of("fd00:ec2:0:0:0:0:0:254", "fd00:ec2:0:0:0:0:0:23", "100.100.100.200");

  private Endpoint() {}

  static URI of(String bucket, AwsSettings settings) throws IOException {
    String region = settings.region();
    Optional<String> other = settings.endpoint();
    URI store =
        checked(
            other.orElse(
                "https://s3."
                    + region
                    + ".amazonaws.com"
                    + (region.startsWith("cn-") ? ".cn" : "")));
    String style = settings.addressingStyle();
    boolean inHost =
        (style.equals("virtual") || (other.isEmpty() && !style.equals("path")))
            && FITS_A_HOST.matcher(bucket).matches()
            && !ADDRESS.matcher(store.getHost()).matches();
    String root = store.toASCIIString().replaceFirst("/*$", "/");
    return checked(inHost ? root.replaceFirst("://", "://" + bucket + ".") : root + bucket + "/");
  }

  /** The URL is never quoted, since it may have a password in it. */
  private static URI checked(String text) throws IOException {
    String rule =
        "an S3 endpoint is http or https, with a host and with no user, query or fragment";
    try {
      var url = new URI(text);
      if (!text.matches("(?i)https?://.*")
          || url.getHost() == null
          || Stream.of(url.getRawUserInfo(), url.getRawQuery(), url.getRawFragment())
              .anyMatch(Objects::nonNull)) {
        throw new IOException(rule);
      } else if (mayBeMetadata(url.getHost())) {
        throw new IOException("an S3 endpoint cannot be link-local, or an instance's metadata");
      }
      return url;
    } catch (URISyntaxException e) {
      throw new IOException(rule);
    }
  }

  private static boolean mayBeMetadata(String host) throws IOException {
    if (!ADDRESS.matcher(host).matches()) {
      return REFUSED_NAME.matcher(host).matches();
    }
    InetAddress address = InetAddress.getByName(host);
    return address.isLinkLocalAddress() || METADATA.contains(address.getHostAddress());
  }
}
