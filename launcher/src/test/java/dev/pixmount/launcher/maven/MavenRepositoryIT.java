package dev.pixmount.launcher.maven;

import static dev.pixmount.launcher.maven.MavenFixture.LOOPBACK;
import static dev.pixmount.launcher.maven.MavenFixture.activeRepository;
import static dev.pixmount.launcher.maven.MavenFixture.credentials;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import dev.pixmount.launcher.files.Distribution;
import dev.pixmount.launcher.signatures.SignedJars;
import java.io.File;
import java.io.IOException;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledForJreRange;
import org.junit.jupiter.api.condition.JRE;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MavenRepositoryIT extends MavenUser {
  private static final String SHELL_MODULES =
      "--limit-modules=java.desktop,java.logging,java.management,jdk.unsupported";

  @Test
  void aReleaseIsFetchedFromAFolderAndKept() throws IOException {
    Path jar = maven.deploy(RELEASE, bytes("release"));
    maven.deploy(RELEASE + "/zip/linux", bytes("classified"));
    assertThat(fetch(RELEASE)).isEqualTo("release");
    assertThat(fetch(RELEASE + "/zip/linux")).isEqualTo("classified");
    Files.delete(jar);
    assertThat(fetch(RELEASE)).isEqualTo("release");
  }

  @Test
  void aServerIsGivenTheCredentials() throws IOException {
    maven.deploy(RELEASE, bytes("release"));
    String url = maven.serve("ann", "secret");
    String refusal = "test (" + url + ") refused the credentials";
    maven.settings(url, "");
    assertThatRefusalOf(RELEASE).startsWith(refusal);
    maven.settings(url.replace("//", "//ann:secret-too@"), credentials("ann", "wrong-secret"));
    assertThatRefusalOf(RELEASE).startsWith(refusal);
    maven.settings(url, credentials("ann", "secret"));
    assertThat(fetch(RELEASE)).isEqualTo("release");
  }

  @Test
  void whatWasInstalledIsFoundWithoutAServer() throws IOException {
    maven.settings(maven.serve(), activeRepository(maven.serve()));
    maven.close();
    maven.install(RELEASE, bytes("release"));
    maven.install(SNAPSHOT, bytes("snapshot"));
    assertThat(fetch(RELEASE)).isEqualTo("release");
    assertThat(fetch(SNAPSHOT)).isEqualTo("snapshot");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theNewestBuildOfASnapshotIsFetched(boolean served) throws IOException {
    maven.settings(maven.folderUrl(), activeRepository(served ? maven.serve() : maven.folderUrl()));
    maven.deploy(SNAPSHOT, bytes("one"));
    assertThat(fetch(SNAPSHOT)).isEqualTo("one");
    maven.deploy(SNAPSHOT, bytes("two"));
    assertThat(fetch(SNAPSHOT)).isEqualTo("two");
    maven.install(SNAPSHOT, bytes("own"));
    assertThat(fetch(SNAPSHOT)).isEqualTo("own");
    maven.deploy(SNAPSHOT, bytes("new"));
    assertThat(fetch(SNAPSHOT)).isEqualTo("new");
  }

  @Test
  void anEarlierSnapshotStandsInOnlyOffline() throws IOException {
    String url = maven.serve();
    maven.settings(maven.folderUrl(), activeRepository(url));
    maven.deploy(SNAPSHOT, bytes("one"));
    assertThat(fetch(SNAPSHOT)).isEqualTo("one");
    maven.close();
    assertThatRefusalOf(SNAPSHOT).startsWith("own (" + url + ") cannot be reached");
    maven.settings(maven.folderUrl(), activeRepository(url) + "<offline>true</offline>");
    assertThat(fetch(SNAPSHOT)).isEqualTo("one");
  }

  @Test
  void whatIsNotFoundIsAskedForAgain() throws IOException {
    String url = maven.serve();
    maven.settings(maven.folderUrl(), activeRepository(url));
    String notFound = "it was not found in " + maven.localRepository() + " or own (" + url + ")";
    assertThatRefusalOf(SNAPSHOT).isEqualTo(notFound);
    assertThatRefusalOf(RELEASE).isEqualTo(notFound + " or test (" + maven.folderUrl() + ")");
    maven.deploy(RELEASE, bytes("release"));
    assertThat(fetch(RELEASE)).isEqualTo("release");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aWrongOrMissingChecksumIsRefused(boolean served) throws IOException {
    String url = served ? maven.serve() : maven.folderUrl();
    maven.settings(url, "");
    Path jar = Files.writeString(maven.deploy(RELEASE, bytes("release")), "altered");
    assertThatRefusalOf(RELEASE)
        .isEqualTo("what test (" + url + ") sent does not match its checksum");
    Files.delete(Path.of(jar + ".sha1"));
    assertThatRefusalOf(RELEASE).isEqualTo("test (" + url + ") has no checksum for it");
    assertThat(maven.localRepository().resolve(maven.repository().relativize(jar))).doesNotExist();
  }

  @Test
  void aServerThatIsDownUnknownOrSilentCannotBeReached() throws IOException {
    maven.settings(maven.serve(), "");
    maven.close();
    assertThatRefusalOf(RELEASE).contains(" cannot be reached: connection refused");
    maven.settings("http://repository.invalid", "");
    assertThatRefusalOf(RELEASE).endsWith(" cannot be reached: the host is unknown");
    try (var silent = new ServerSocket(0, 1, LOOPBACK.getAddress())) {
      maven.settings(
          "http://127.0.0.1:" + silent.getLocalPort(),
          """
          <servers><server>
            <id>test</id><configuration><requestTimeout>200</requestTimeout></configuration>
          </server></servers>
          """);
      assertThatRefusalOf(RELEASE).endsWith(" cannot be reached: it did not answer in time");
    }
  }

  @Test
  void aCertificateMustBeTrustedAndNameTheServer() throws Exception {
    maven.deploy(RELEASE, bytes("release"));
    String untrusted = " has a TLS certificate that is not trusted for its address";
    String[] trusting = serveWithTls("127.0.0.9");
    assertThat(fetchInAnotherJvm(trusting)).endsWith(untrusted);
    trusting = serveWithTls("127.0.0.1");
    assertThatRefusalOf(RELEASE).endsWith(untrusted);
    assertThat(fetchInAnotherJvm(trusting)).isEqualTo("release");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "mvn:",
        "mvn:a/b",
        "mvn:a//1",
        "mvn:a/b/",
        "mvn:a:b:1",
        "mvn:a/b/1/jar/c/d",
        "file:a/b/1"
      })
  void aMalformedUrlIsRefused(String url) {
    assertThatRefusalOf(url).isEqualTo("it is not of the form mvn:GROUP/ARTIFACT/VERSION");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "../b/1",
        ".etc/b/1",
        "a..b/b/1",
        "a/../1",
        "a/b/..",
        "a/b/.",
        "a/b/1/..",
        "a/b/1/jar/..",
        "a/b\\c/1",
        "C:/b/1",
        "a/%2e%2e/1",
        "a/b c/1"
      })
  void coordinatesCannotLeaveTheRepository(String coordinates) {
    assertThatRefusalOf("mvn:" + coordinates).endsWith("cannot be part of Maven coordinates");
    assertThat(maven.localRepository()).doesNotExist();
  }

  @Test
  void metadataCannotLeaveTheRepository() throws IOException {
    maven.settings(maven.folderUrl(), activeRepository(maven.folderUrl()));
    Path metadata = maven.deploy(SNAPSHOT, bytes("one")).resolveSibling("maven-metadata.xml");
    MavenFixture.publish(
        metadata, bytes(Files.readString(metadata).replace("<timestamp>", "<timestamp>/../")));
    assertThatRefusalOf(SNAPSHOT).endsWith("names an impossible version");
  }

  @Test
  void aRangeOrARepositoryInTheUrlIsRefused() {
    assertThatRefusalOf("mvn:a/b/[1,2)").isEqualTo("it needs one version, not a range");
    assertThatRefusalOf("mvn:http://ann:secret@127.0.0.1!a/b/1").contains("settings.xml");
  }

  @Test
  void aDistributionWithoutTheResolverSaysSo() throws IOException {
    var repository = new MavenRepository(new Distribution(folder), () -> properties);
    String message = "Maven's resolver is missing or damaged in " + folder.resolve("lib/maven");
    assertThatIOException().isThrownBy(() -> repository.fetch(RELEASE)).withMessage(message);
    MavenFixture.write(folder.resolve("lib/maven/pax-url-aether.jar"), bytes("junk"));
    assertThatIOException().isThrownBy(() -> repository.fetch(RELEASE)).withMessage(message);
  }

  @Test
  void aSmallRuntimeNeedsTwoMoreModulesAndIsLeftQuietWithNoThread() throws Exception {
    maven.deploy(RELEASE, bytes("release"));
    maven.settings(maven.serve("ann", "secret"), credentials("ann", "secret"));
    assertThat(fetchInAnotherJvm(SHELL_MODULES))
        .isEqualTo(
            "this Java runtime lacks java.naming and java.security.jgss, which mvn: URLs need");
    assertThat(fetchInAnotherJvm(SHELL_MODULES + ",java.naming,java.security.jgss"))
        .isEqualTo("release");
  }

  @Test
  @EnabledForJreRange(max = JRE.JAVA_21, disabledReason = "later, java.base has the curves")
  void aRuntimeWithoutEllipticCurvesIsToldSo() throws Exception {
    serveWithTls("127.0.0.1");
    assertThat(fetchInAnotherJvm(SHELL_MODULES + ",java.naming,java.security.jgss"))
        .endsWith("this Java runtime lacks jdk.crypto.ec");
  }

  /** Returns the options of a JVM that trusts the certificate. */
  private String[] serveWithTls(String certifiedAddress) throws Exception {
    char[] password = SignedJars.PASSWORD.toCharArray();
    KeyStore store =
        SignedJars.keyStore(folder, "-keyalg", "EC", "-ext", "san=ip:" + certifiedAddress);
    var keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
    keys.init(store, password);
    var tls = SSLContext.getInstance("TLS");
    tls.init(keys.getKeyManagers(), null, null);
    var server = HttpsServer.create(LOOPBACK, 0);
    server.setHttpsConfigurator(new HttpsConfigurator(tls));
    maven.settings("https://" + maven.start(server, null), "");
    Path trusted = folder.resolve("trusted.p12");
    try (var out = Files.newOutputStream(trusted)) {
      store.store(out, password);
    }
    return new String[] {
      "-Djavax.net.ssl.trustStore=" + trusted,
      "-Djavax.net.ssl.trustStorePassword=" + SignedJars.PASSWORD
    };
  }

  /** All that the JVM prints, on either stream. */
  private String fetchInAnotherJvm(String... options) throws Exception {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(maven.javaOptions());
    command.addAll(List.of(options));
    command.addAll(
        List.of(
            "-XX:TieredStopAtLevel=1",
            "-cp",
            "target/test-classes" + File.pathSeparator + "target/classes",
            Fetch.class.getName(),
            DISTRIBUTION.root().toString(),
            RELEASE));
    Process java = new ProcessBuilder(command).redirectErrorStream(true).start();
    String output = new String(java.getInputStream().readAllBytes(), UTF_8);
    assertThat(java.waitFor()).as(output).isZero();
    return output;
  }

  /** Prints the content or the refusal, and any thread that the fetch left. */
  static final class Fetch {
    public static void main(String[] arguments) {
      Set<Thread> before = Thread.getAllStackTraces().keySet();
      var repository = new MavenRepository(new Distribution(Path.of(arguments[0])));
      try {
        System.out.print(new String(repository.fetch(arguments[1]), UTF_8));
      } catch (IOException e) {
        System.out.print(e.getMessage());
      }
      Thread.getAllStackTraces().keySet().stream()
          .filter(thread -> !before.contains(thread))
          .forEach(System.out::println);
    }
  }
}
