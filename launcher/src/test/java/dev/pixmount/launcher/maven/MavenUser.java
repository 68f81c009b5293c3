package dev.pixmount.launcher.maven;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import dev.pixmount.launcher.OwnJvm;
import dev.pixmount.launcher.files.Distribution;
import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.assertj.core.api.AbstractStringAssert;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The base of tests that fetch in this JVM, each as a user with a home of its own. */
@Tag(OwnJvm.TAG)
@Timeout(120)
abstract class MavenUser {
  static final Distribution DISTRIBUTION =
      new Distribution(Path.of("target/pixmount").toAbsolutePath());
  static final String RELEASE = "mvn:org.example/codec/1.0";
  static final String SNAPSHOT = "mvn:org.example/codec/2.0-SNAPSHOT";

  @TempDir Path folder;
  final Map<String, String> properties = new HashMap<>();
  MavenFixture maven;

  /** So that Central cannot be found, even if the settings are ignored. */
  @BeforeAll
  static void doWithoutANameServer(@TempDir Path shared) throws IOException {
    Path hosts = Files.writeString(shared.resolve("hosts"), "127.0.0.2 localhost\n");
    System.setProperty("jdk.net.hosts.file", hosts.toString());
    assertThat(InetAddress.getByName("localhost").getHostAddress())
        .as("the hosts file counts only in a JVM that has not used the network")
        .isEqualTo("127.0.0.2");
  }

  @BeforeEach
  void makeAHome() throws IOException {
    maven = new MavenFixture(folder);
    properties.put("user.home", maven.userHome().toString());
  }

  @AfterEach
  void stopServers() {
    maven.close();
  }

  String fetch(String url) throws IOException {
    return new String(new MavenRepository(DISTRIBUTION, () -> properties).fetch(url), UTF_8);
  }

  AbstractStringAssert<?> assertThatRefusalOf(String url) {
    return assertThat(assertThatIOException().isThrownBy(() -> fetch(url)).actual().getMessage())
        .hasLineCount(1)
        .doesNotContain("Exception", "shaded.", "secret");
  }

  static byte[] bytes(String text) {
    return text.getBytes(UTF_8);
  }
}
