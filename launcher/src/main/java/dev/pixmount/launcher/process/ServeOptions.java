package dev.pixmount.launcher.process;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pixmount.common.text.FailureText;
import dev.pixmount.contracts.Buckets;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.UnknownHostException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The command line of {@code pixmount serve}, checked before anything starts.
 *
 * @param originals a folder's path, or base URLs and places in buckets, or none for uploads only
 */
record ServeOptions(
    InetAddress address,
    int port,
    Optional<Path> keyFile,
    boolean openToAnyone,
    List<String> originals) {
  static final String USAGE =
      """
      Usage: pixmount serve [OPTION]... [ORIGINALS]...
      Serves resized pictures over HTTP, at thumbor's URLs. ORIGINALS is one folder, or base
      URLs and s3://BUCKET/PREFIX; without it, pictures can only be posted.
            --host HOST        The address to listen on (default: 127.0.0.1).
            --port N           The port (default: 8080); 0 picks a free one.
            --key-file FILE    Answer only URLs that are signed with the key in this file.
            --open-to-anyone   Without a key, answer unsigned URLs on any address and
                                 under any host name.
        -h, --help             Show this help message and exit.""";

  private static final String OPEN = "--open-to-anyone";
  private static final Set<String> WITH_VALUE = Set.of("--host", "--port", "--key-file");
  private static final Pattern URL = Pattern.compile("(?is)[a-z][a-z0-9+.-]+://.*");
  private static final Pattern IN_BUCKET =
      Pattern.compile("s3://(\\w[\\w.-]*)(/(?!\\.\\.?(/|$))[^/\\p{Cc}]+)*/?");

  static ServeOptions parse(List<String> arguments) {
    Map<String, String> flags = new HashMap<>();
    List<String> others = new ArrayList<>();
    for (Iterator<String> words = arguments.iterator(); words.hasNext(); ) {
      String word = words.next();
      String[] parts = word.split("=", 2);
      if (word.equals(OPEN)) {
        flags.put(OPEN, "");
      } else if (WITH_VALUE.contains(parts[0])) {
        require(parts.length == 2 || words.hasNext(), parts[0] + " needs a value");
        flags.put(parts[0], parts.length == 2 ? parts[1] : words.next());
      } else {
        require(!word.startsWith("-"), "there is no option " + word);
        others.add(word);
      }
    }
    require(
        others.size() <= 1 || others.stream().allMatch(URL.asMatchPredicate()),
        "give one folder, or else only base URLs and buckets");
    String port = flags.getOrDefault("--port", "8080");
    require(
        port.matches("\\d{1,5}") && Integer.parseInt(port) <= 0xffff,
        "--port takes 0 to 65535, not '" + port + "'");
    return new ServeOptions(
            address(flags.getOrDefault("--host", "127.0.0.1")),
            Integer.parseInt(port),
            Optional.ofNullable(flags.get("--key-file")).map(Path::of),
            flags.containsKey(OPEN),
            others.stream().map(ServeOptions::originals).toList())
        .checked();
  }

  /** The names of the buckets among the originals. */
  List<String> buckets() {
    return originals.stream()
        .map(IN_BUCKET::matcher)
        .filter(Matcher::matches)
        .map(place -> place.group(1))
        .toList();
  }

  /** The key, without the white space or byte order mark that an editor may have added. */
  Optional<String> key() throws IOException {
    if (keyFile.isEmpty()) {
      return Optional.empty();
    }
    byte[] bytes;
    try (InputStream in = Files.newInputStream(keyFile.get())) {
      bytes = in.readNBytes(1 << 16);
    } catch (IOException e) {
      throw new IOException(
          "the key file " + keyFile.get() + " cannot be read: " + FailureText.of(e), e);
    }
    boolean wide = bytes.length > 0 && (bytes[0] & 0xfe) == 0xfe;
    String key =
        new String(bytes, wide ? StandardCharsets.UTF_16 : UTF_8).replace("\ufeff", "").strip();
    if (!key.matches("[^\\p{Cc}\\ufffd]+")) {
      throw new IOException(
          "the key file " + keyFile.get() + " must hold the key as one line of UTF-8 text");
    }
    return Optional.of(key);
  }

  private ServeOptions checked() {
    require(keyFile.isEmpty() || !openToAnyone, "--key-file and " + OPEN + " exclude each other");
    require(
        address.isLoopbackAddress() || keyFile.isPresent() || openToAnyone,
        address.getHostAddress()
            + " is no loopback address; add --key-file so that only signed URLs work, or else "
            + OPEN);
    return this;
  }

  private static InetAddress address(String host) {
    try {
      return InetAddress.getByName(host);
    } catch (UnknownHostException e) {
      throw new UsageException(
          "serve", "--host takes an address or a known name, not '" + host + "'");
    }
  }

  private static String originals(String given) {
    if (!URL.matcher(given).matches()) {
      require(!given.isEmpty() && Files.isDirectory(Path.of(given)), given + " is no folder");
      return Path.of(given).toAbsolutePath().toString();
    } else if (given.startsWith(Buckets.SCHEME)) {
      require(
          IN_BUCKET.matcher(given).matches(),
          "a bucket is given as s3://BUCKET or s3://BUCKET/PREFIX, with no user or port, and with no part that is empty or only dots");
      return given;
    }
    String rule = "a base URL is http or https, with a host and with no user, query or fragment";
    try {
      URI base = new URI(given);
      require(
          base.getScheme().matches("(?i)https?")
              && base.getHost() != null
              && Stream.of(base.getRawUserInfo(), base.getRawQuery(), base.getRawFragment())
                  .allMatch(Objects::isNull),
          rule);
      return base.toASCIIString();
    } catch (URISyntaxException e) {
      throw new UsageException("serve", rule + " (" + e.getReason() + ")");
    }
  }

  private static void require(boolean holds, String otherwise) {
    if (!holds) {
      throw new UsageException("serve", otherwise);
    }
  }
}
