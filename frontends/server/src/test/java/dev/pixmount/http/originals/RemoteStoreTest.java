package dev.pixmount.http.originals;

import static dev.pixmount.http.originals.FakeOrigin.LIMIT;
import static dev.pixmount.http.originals.FakeOrigin.problem;
import static dev.pixmount.http.originals.FakeOrigin.reply;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import dev.pixmount.contracts.Buckets;
import dev.pixmount.http.exchange.Scope;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketException;
import java.net.SocketTimeoutException;
import java.net.URI;
import java.nio.file.Path;
import java.security.KeyStore;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.zip.GZIPOutputStream;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class RemoteStoreTest {
  private static final String ENCODING = "Content-Encoding";

  private final FakeOrigin origin = new FakeOrigin();

  RemoteStoreTest() throws IOException {}

  @AfterEach
  void stop() {
    origin.close();
  }

  @Test
  void gzipIsDecodedAndDoesNotChangeTheVersion() throws IOException {
    var members = new ByteArrayOutputStream();
    members.write(gzip("pic".getBytes(UTF_8)));
    members.write(gzip("ture".getBytes(UTF_8)));
    origin.on("/base/packed", reply(200, members.toByteArray(), ENCODING, "GZip,aws-chunked"));
    origin.on("/base/plain", reply(200, "picture", ENCODING, "UTF-8"));

    assertThat(origin.text("packed")).isEqualTo("picture");
    assertThat(origin.open("packed").version()).isEqualTo(origin.open("plain").version());
  }

  @Test
  void theLimitHoldsBeforeAndAfterGzip() throws IOException {
    origin.on("/base/full", reply(200, gzip(new byte[(int) LIMIT]), ENCODING, "gzip"));
    origin.on("/base/over", reply(200, gzip(new byte[(int) LIMIT + 1]), ENCODING, "gzip"));
    byte[] nothing = gzip(new byte[0]);
    origin.on("/base/members", endless(nothing, nothing));
    origin.on("/base/blocks", endless(Arrays.copyOf(nothing, 10), new byte[] {0, 0, 0, -1, -1}));

    assertThat(origin.text("full")).hasSize((int) LIMIT);
    for (String path : List.of("over", "members", "blocks")) {
      assertThat(origin.failure(path)).as(path).startsWith("413").contains("http.input-bytes");
    }
  }

  @Test
  void aBodyThatCannotBeDecodedIsTheOriginsFault() throws IOException {
    byte[] packed = gzip("picture".getBytes(UTF_8));
    origin.on("/base/cut", reply(200, Arrays.copyOf(packed, packed.length - 3), ENCODING, "gzip"));
    origin.on("/base/plain", reply(200, "picture", ENCODING, "gzip"));
    origin.on("/base/brotli", reply(200, "picture", ENCODING, "br"));

    assertThat(origin.failure("cut")).startsWith("502");
    assertThat(origin.failure("plain")).isEqualTo("502 the origin's gzip is damaged");
    assertThat(origin.failure("brotli")).startsWith("502").contains("br, and only gzip");
    assertThat(origin.log).hasSize(3);
  }

  @Test
  void aBusyOriginIsAskedTwiceMoreUnlessItWantsALongPause() {
    origin.on("/base/a", reply(429, ""), reply(503, "", "Retry-After", "0"), reply(200, "picture"));
    origin.on("/base/busy", reply(503, "<Error><Code>SlowDown</Code></Error>"));
    origin.on("/base/later", reply(429, "", "Retry-After", "3"));
    origin.on("/base/dated", reply(503, "", "Retry-After", "Fri, 31 Dec 2100 00:00:00 GMT"));
    origin.on("/base/broken", reply(500, ""));

    assertThat(origin.text("a")).isEqualTo("picture");
    assertThat(origin.log).isEmpty();
    Map.of("busy", 3, "later", 1, "dated", 1, "broken", 1)
        .forEach(
            (path, times) -> {
              origin.asked.clear();
              assertThat(origin.failure(path)).startsWith("502 the origin answered");
              assertThat(origin.asked).as(path).hasSize(times);
            });
    assertThat(origin.log).anyMatch(line -> line.endsWith("answered 503 SlowDown"));
  }

  @Test
  void aPauseIsUnderASecondUnlessTheOriginAsksForMore() throws Exception {
    origin.on("/now", reply(503, "", "Retry-After", "soon"));
    origin.on("/later", reply(503, "", "Retry-After", "2"));

    assertThat(Fetch.pause(origin.answer("/now"), 0).toMillis()).isBetween(100L, 199L);
    assertThat(Fetch.pause(origin.answer("/now"), 1).toMillis()).isBetween(400L, 799L);
    assertThat(Fetch.pause(origin.answer("/later"), 0)).hasSeconds(2);
  }

  @Test
  void fiveRedirectsInsideTheBaseAreFollowed() {
    origin.on("/base/0", reply(302, "", "Location", "1"));
    origin.on("/base/1", reply(301, "", "Location", "in/2"));
    origin.on("/base/in/2", reply(302, "", "Location", "../a b#part"));
    origin.on("/base/a%20b", reply(303, "", "Location", "/base/4"));
    origin.on("/base/4", reply(307, "", "Location", origin.root + "/base/5"));
    origin.on("/base/5", reply(308, "", "Location", "?v=2"));
    origin.on("/base/5?v=2", reply(200, "picture"));

    assertThat(origin.text("1")).isEqualTo("picture");
    assertThat(origin.failure("0")).isEqualTo("502 the origin redirected more than 5 times");
  }

  @Test
  void aRedirectNeedNotBeEncoded() {
    origin.on("/base/a", reply(302, "", "Location", "x[1]|\u00c3\u00a9"));
    origin.on("/base/x%5B1%5D%7C%C3%A9", reply(410, "<Code>Gone</Code>"), reply(200, "picture"));

    assertThat(origin.failure("a")).startsWith("404");
    assertThat(origin.text("a")).isEqualTo("picture");
  }

  @Test
  void aRedirectThatLeavesTheBaseIsNotFollowed() throws IOException {
    try (var other = new FakeOrigin()) {
      for (String location :
          List.of(
              "/private?token=secret",
              "../private",
              "/base",
              "/base/",
              "/base-private/a",
              "/base%2Fa",
              "/base/../private",
              "/base/%2e%2e/private",
              "/base/%252e%252e/private",
              "/base/..;/private",
              "/base/a%2F..%2F..%2Fprivate",
              "/base/a%5C..%5C..%5Cprivate",
              "/base/%",
              "mailto:nobody",
              other.root + "/base/a",
              other.root.substring("http:".length()) + "/base/a",
              origin.root.replace("127.0.0.1", "localhost") + "/base/a",
              origin.root.replace("http", "https") + "/base/a",
              origin.root.replace("//", "//me:secret@") + "/base/a")) {
        origin.on("/base/moved", reply(302, "", "Location", location));

        assertThat(origin.failure("moved"))
            .as(location)
            .isEqualTo("502 the origin redirected to a place outside the base URL");
      }
      assertThat(other.asked).isEmpty();
    }
    assertThat(origin.asked).containsOnly("/base/moved");
    assertThat(origin.log.get(0)).endsWith("outside the base URL: /private");
    assertThat(origin.log).noneMatch(line -> line.contains("secret"));
  }

  @Test
  void aWholeUrlChoosesItsBaseAndAPathTakesTheFirst() throws IOException {
    try (var other = new FakeOrigin()) {
      origin.use(origin.root + "/base", other.root + "/more/", other.root + "/more/.inner");
      origin.on("/base/a", reply(200, "first"));
      other.on("/more/a", reply(200, "second"));
      other.on("/more/.inner/a", reply(200, "third"));

      assertThat(origin.text("a")).isEqualTo("first");
      assertThat(origin.text(other.root + "/more/a")).isEqualTo("second");
      assertThat(origin.text(other.root.replace("http://", "") + "/more/a")).isEqualTo("second");
      assertThat(origin.text(other.root + "/more/.inner/a")).isEqualTo("third");
      assertThat(origin.failure(other.root + "/base/a")).startsWith("400").contains("whole URL");
      assertThat(other.asked).hasSize(3);
    }
  }

  @Test
  void aRefusalIsLoggedAndAMissingFileIsNot() {
    origin.on("/base/denied", reply(403, "<Error><Code>AccessDenied</Code><Token>secret</Token>"));

    assertThat(origin.failure("missing")).isEqualTo("404 there is no original 'missing'");
    assertThat(origin.failure("denied")).isEqualTo("404 there is no original 'denied'");
    assertThat(origin.log)
        .containsExactly(
            "fetching "
                + origin.root
                + "/base/denied failed: the origin answered 403 AccessDenied");
  }

  @Test
  void eachRequestToABucketIsSignedAndBadCredentialsAreNoMissingFile() {
    var buckets =
        new Buckets() {
          @Override
          public URI locate(String bucket) {
            return URI.create(origin.root + "/" + bucket + "/");
          }

          @Override
          public Map<String, String> sign(URI url) {
            return Map.of("Authorization", url.getRawPath());
          }
        };
    origin.store =
        OriginalStore.at("s3://b/50%\n" + origin.root + "/open", () -> buckets, origin.log::add);
    origin.on("/b/50%25/~%2A%2B", reply(503, ""), reply(307, "", "Location", "a"));
    origin.on("/b/50%25/a", reply(200, "picture"));
    origin.on("/b/50%25/old", reply(403, "<Code>ExpiredToken</Code><Token-0>secret</Token-0>"));
    origin.on("/b/50%25/far", reply(301, "", "x-amz-bucket-region", "eu-west-1"));
    origin.on("/open/a", reply(200, "public"));

    assertThat(origin.text("s3://b/50%/~*+")).isEqualTo("picture");
    assertThat(origin.headers).map(all -> all.getFirst("Authorization")).isEqualTo(origin.asked);
    assertThat(origin.text(origin.root + "/open/a")).isEqualTo("public");
    assertThat(origin.lastHeader("Authorization")).isNull();
    assertThat(origin.failure("old")).isEqualTo("502 the origin answered 403");
    assertThat(origin.failure("far")).isEqualTo("502 the origin answered 301");
    assertThat(origin.log.get(0)).endsWith("403 ExpiredToken");
    assertThat(origin.log.get(1)).endsWith("the bucket's region is eu-west-1");
  }

  @Test
  void anUntrustedCertificateIsLogged(@TempDir Path folder) throws Exception {
    Path file = folder.resolve("keys");
    new ProcessBuilder(
            System.getProperty("java.home") + "/bin/keytool",
            "-genkeypair",
            "-keyalg",
            "EC",
            "-dname",
            "CN=origin",
            "-ext",
            "san=ip:127.0.0.1",
            "-storepass",
            "changeit",
            "-keystore",
            file.toString())
        .start()
        .waitFor();
    char[] password = "changeit".toCharArray();
    var keys = KeyManagerFactory.getInstance("PKIX");
    keys.init(KeyStore.getInstance(file.toFile(), password), password);
    var tls = SSLContext.getInstance("TLS");
    tls.init(keys.getKeyManagers(), null, null);
    var server = HttpsServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
    server.setHttpsConfigurator(new HttpsConfigurator(tls));
    server.start();
    try {
      origin.use("https://127.0.0.1:" + server.getAddress().getPort());

      assertThat(origin.failure("a")).isEqualTo("502 the origin cannot be reached, or broke off");
      assertThat(origin.log).singleElement().asString().contains("certificate is not trusted");
    } finally {
      server.stop(0);
    }
  }

  @Test
  void aFetchThatIsGivenUpHangsUpAndOnlyATimeoutIsLogged() throws IOException {
    try (var stalling = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"))) {
      stalling.setSoTimeout(30_000);
      origin.use("http://127.0.0.1:" + stalling.getLocalPort());
      for (String sent : List.of("", "HTTP/1.1 200 OK\r\nContent-Length: 9\r\n\r\npic")) {
        Scope scope = FakeOrigin.scope(Duration.ofMinutes(1));
        CompletableFuture<Original> fetch = origin.store.open("a", scope, LIMIT);
        try (Socket socket = stalling.accept()) {
          socket.setSoTimeout(30_000);
          assertThat(socket.getInputStream().readNBytes(4)).asString(UTF_8).isEqualTo("GET ");
          socket.getOutputStream().write(sent.getBytes(UTF_8));
          scope.close();

          assertThat(fetch).isCompletedExceptionally();
          assertThat(untilHungUp(socket)).isTrue();
        }
      }
      assertThat(origin.log).isEmpty();

      Scope hasty = FakeOrigin.scope(Duration.ofMillis(50));
      assertThat(problem(() -> origin.store.open("a", hasty, LIMIT).join())).startsWith("504");
      assertThat(origin.log).singleElement().asString().contains("took more than 50 ms");
    }
  }

  private static boolean untilHungUp(Socket socket) throws IOException {
    try {
      socket.getInputStream().readAllBytes();
      return true;
    } catch (SocketTimeoutException stillOpen) {
      return false;
    } catch (SocketException reset) {
      return true;
    }
  }

  private static HttpHandler endless(byte[] start, byte[] repeated) {
    return exchange -> {
      exchange.getResponseHeaders().add(ENCODING, "gzip");
      exchange.sendResponseHeaders(200, 0);
      exchange.getResponseBody().write(start);
      while (true) {
        exchange.getResponseBody().write(repeated);
      }
    };
  }

  private static byte[] gzip(byte[] plain) throws IOException {
    var packed = new ByteArrayOutputStream();
    try (var out = new GZIPOutputStream(packed)) {
      out.write(plain);
    }
    return packed.toByteArray();
  }
}
