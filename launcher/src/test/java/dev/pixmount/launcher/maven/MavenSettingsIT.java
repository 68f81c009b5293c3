package dev.pixmount.launcher.maven;

import static dev.pixmount.launcher.maven.MavenFixture.credentials;
import static dev.pixmount.launcher.maven.MavenFixture.profile;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MavenSettingsIT extends MavenUser {
  private static final String BY_DEFAULT = "<activeByDefault>true</activeByDefault>";
  private static final String JAR = "org/example/codec/1.0/codec-1.0.jar";

  @Test
  void theLocalRepositoryMayBeNamedWithVariables() throws IOException {
    maven.deploy(RELEASE, bytes("release"));
    properties.put("env.CACHE", "cache");
    maven.settings(
        maven.folderUrl(), "<localRepository>${user.home}/${env.CACHE}</localRepository>");
    assertThat(fetch(RELEASE)).isEqualTo("release");
    assertThat(maven.userHome().resolve("cache").resolve(JAR)).hasContent("release");
    assertThat(maven.localRepository()).doesNotExist();
  }

  @Test
  void offlineNothingIsAskedFor() throws IOException {
    maven.deploy(RELEASE, bytes("release"));
    maven.settings(maven.serve(), "<offline>true</offline>");
    assertThatRefusalOf(RELEASE)
        .isEqualTo(
            "it is not in %s, and Maven's settings say to stay offline", maven.localRepository());
    maven.install(RELEASE, bytes("installed"));
    assertThat(fetch(RELEASE)).isEqualTo("installed");
    assertThat(maven.requests()).isEmpty();
  }

  @Test
  void activeProfilesAreAskedLastFirstAndThenCentral() throws IOException {
    String url = maven.serve();
    properties.put("env.CI", "true");
    maven.settings(
        url + "/central",
        "<profiles>"
            + profile("usual", url + "/usual", BY_DEFAULT)
            + profile("idle", url + "/idle", "")
            + profile("listed", url + "/listed", "")
            + profile("ci", url + "/ci", "<property><name>env.CI</name></property>")
            + "</profiles><activeProfiles><activeProfile>listed</activeProfile></activeProfiles>");
    assertThatRefusalOf(RELEASE).startsWith("it was not found");
    assertThat(maven.requests())
        .containsExactly("/ci/" + JAR, "/listed/" + JAR, "/usual/" + JAR, "/central/" + JAR);
  }

  @Test
  void aProfileMayRedefineCentral() throws IOException {
    String url = maven.serve();
    maven.settings(
        url + "/mirror",
        "<profiles>" + profile("central", url + "/own", BY_DEFAULT) + "</profiles>");
    assertThatRefusalOf(RELEASE).startsWith("it was not found");
    assertThat(maven.requests()).containsExactly("/own/" + JAR);
  }

  @Test
  void onlyAnActiveProxyIsUsed() throws IOException {
    maven.deploy(RELEASE, bytes("release"));
    String proxy =
        "<proxies><proxy><active>%s</active><host>127.0.0.1</host><port>%d</port></proxy></proxies>";
    int port = URI.create(maven.serve()).getPort();
    maven.settings("http://repository.invalid", proxy.formatted(false, port));
    assertThatRefusalOf(RELEASE).endsWith("the host is unknown");
    maven.settings("http://repository.invalid", proxy.formatted(true, port));
    assertThat(fetch(RELEASE)).isEqualTo("release");
    assertThat(maven.requests()).startsWith("http://repository.invalid/" + JAR);
  }

  @ParameterizedTest
  @ValueSource(strings = {"env.MAVEN_HOME", "env.M2_HOME", "maven.home"})
  void theGlobalSettingsAreMergedIn(String variable) throws IOException {
    maven.deploy(RELEASE, bytes("release"));
    maven.settings(maven.serve("ann", "secret"), "");
    MavenFixture.write(
        folder.resolve("maven/conf/settings.xml"),
        bytes("<settings>" + credentials("ann", "secret") + "</settings>"));
    properties.put(variable, folder.resolve("maven").toString());
    assertThat(fetch(RELEASE)).isEqualTo("release");
  }

  @Test
  void aBlockedOrUnusableMirrorIsNamed() throws IOException {
    Path settings = maven.settings(maven.serve(), "");
    Files.writeString(
        settings, Files.readString(settings).replace("</url>", "</url><blocked>true</blocked>"));
    assertThatRefusalOf(RELEASE).startsWith("Maven's settings block central (");
    assertThat(maven.requests()).isEmpty();
    maven.settings("ftp://ann:secret@127.0.0.1/", "");
    assertThatRefusalOf(RELEASE)
        .isEqualTo("test (ftp://127.0.0.1/) is not a usable http, https or file URL");
  }

  @Test
  void brokenSettingsAreNamedButNotQuoted() throws IOException {
    Path settings = maven.settings(maven.folderUrl(), credentials("ann", "secret&secret"));
    assertThatRefusalOf(RELEASE).isEqualTo(settings + " is broken at line 5");
    maven.settings("", "");
    assertThatRefusalOf(RELEASE).startsWith(settings + " is broken: ").contains("url");
    Files.writeString(settings, "<settings><servers><server><password>secret");
    assertThatRefusalOf(RELEASE).isEqualTo(settings + " is incomplete or cannot be read");
  }

  @Test
  void aLocalRepositoryThatCannotBeWrittenIsNamed() throws IOException {
    maven.deploy(RELEASE, bytes("release"));
    Files.writeString(maven.localRepository(), "a file");
    assertThatRefusalOf(RELEASE)
        .startsWith("a file cannot be read or written: " + maven.localRepository());
  }
}
