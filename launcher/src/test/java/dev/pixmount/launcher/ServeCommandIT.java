package dev.pixmount.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import com.squareup.pollexor.Thumbor;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** How the server starts, with a key and without, and what it leaves behind. */
@Timeout(120)
class ServeCommandIT {
  @TempDir Path folder;

  @Test
  void withAKeyOnlySignedUrlsWork() throws Exception {
    Files.writeString(folder.resolve("key"), "\ufeffclé secrète\r\n");
    try (var server =
        new LiveServer(new Cli(folder).withoutLibheif(), "--key-file", "key", Cli.SAMPLES)) {
      Thumbor thumbor = Thumbor.create(server.url(), "clé secrète");
      String signed = thumbor.buildImage("hills.jpg").resize(30, 20).toUrl();
      String path = signed.substring(server.url().length());

      assertThat(server.get(signed).size()).isEqualTo("30x20");
      assertThat(server.get(signed.replace("=", "%3D")).size()).isEqualTo("30x20");
      assertThat(server.raw(path, "images.example.org")).startsWith("HTTP/1.1 200");
      assertThat(server.get(thumbor.buildImage("hills.jpg").toMeta()).text())
          .contains("\"width\":1200");
      assertThat(server.get(signed.replace("30x20", "30x21")).problem(403))
          .contains("does not match");
      assertThat(server.get(signed.replace("hills", "none")).problem(403))
          .contains("does not match");
      assertThat(server.get("/unsafe/30x20/hills.jpg").problem(403)).contains("only signed");
      assertThat(server.send("POST", "/unsafe/30x20/", new byte[0]).problem(403))
          .contains("only signed");
      assertThat(server.get("/original/hills.jpg").problem(403)).contains("no original");
      assertThat(server.send("HEAD", "/original/hills.jpg", new byte[0]).status()).isEqualTo(403);
      assertThat(server.get("/page.json").text()).isEqualTo("{\"signed\":true,\"originals\":[]}");
    }
  }

  @Test
  void librariesThatCannotBeUsedAreNamedAndTheServerDoesWithoutThem() throws Exception {
    Path junk = Files.writeString(folder.resolve("junk.so"), "no library");
    String options = "-Dpixmount.turbo.library=%s -Dpixmount.heif.library=%1$s".formatted(junk);
    try (var server = new LiveServer(new Cli(folder).with("JAVA_OPTS", options), Cli.SAMPLES)) {
      assertThat(server.warnings()).anyMatch(line -> line.contains(junk + " is not used: "));
      assertThat(server.get("/unsafe/30x20/hills.jpg").size()).isEqualTo("30x20");
      assertThat(server.get("/formats").text()).doesNotContain("jpg-turbo", "dev.pixmount.heif");
    }
  }

  @Test
  void aWrongCallIsExplainedBeforeAnythingStarts() throws Exception {
    var cli = new Cli(folder);
    Map<String, String> answers =
        Map.of(
            "--host 0.0.0.0", "--open-to-anyone",
            "--port 70000", "--port takes",
            "--port", "needs a value",
            "--colour", "no option --colour",
            "nowhere", "nowhere is no folder",
            "ftp://localhost/a", "http or https",
            "http://me:secret@localhost/", "no user",
            ". http://localhost/", "give one folder",
            "s3://me:secret@bucket/", "s3://BUCKET/PREFIX",
            "--key-file key --open-to-anyone", "exclude each other");
    for (var answer : answers.entrySet()) {
      Cli.Result result = cli.run((Object[]) ("serve " + answer.getKey()).split(" "));

      assertThat(result.err()).contains(answer.getValue()).doesNotContain("secret");
      assertThat(result.status()).isEqualTo(2);
    }
    Files.writeString(folder.resolve("key"), " \n");
    assertThat(cli.run("serve", "--key-file", "key").err()).contains("must hold the key");
    assertThat(cli.run("serve", "--key-file", "none").err()).contains("no such file");
    try (var taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      assertThat(cli.run("serve", "--port", taken.getLocalPort()).err())
          .contains("cannot listen on 127.0.0.1:" + taken.getLocalPort());
    }
    assertThat(cli.run("serve", "--help").clean()).contains("--key-file");
    assertThat(cli.home()).doesNotExist();
  }

  @Test
  void theNextRunOnTheHomeKeepsTheChangesButHasNoServer() throws Exception {
    var cli = new Cli(folder);
    try (var server = new LiveServer(cli.withoutLibheif(), "--open-to-anyone")) {
      assertThat(server.raw("/healthcheck", "example.org")).startsWith("HTTP/1.1 200");
      assertThat(server.get("/unsafe/hills.jpg").problem(404)).contains("no originals");
      assertThat(server.get("/original/hills.jpg").problem(403)).contains("open to anyone");
      server.attach("uninstall dev.pixmount.gif");
      server.output().until("uninstall: removed dev.pixmount.gif");
      Files.copy(
          Cli.TARGET.resolve("for-tests/pixmount-example-qoi.jar"),
          cli.home().resolve("bundles/qoi.jar"));
      assertThat(server.output().until("started dev.pixmount.example.qoi"))
          .matches("\\d{4}-\\d\\d-\\d\\dT\\d\\d:\\d\\d:\\d\\d\\.\\d{3}Z pixmount: .*\n");
      assertThat(server.get("/formats").text()).contains("qoi");
    }

    assertThat(cli.pipe("lb -s").clean()).contains("qoi").doesNotContain("http", "gif");
  }
}
