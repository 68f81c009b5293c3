package dev.pixmount.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Originals in private buckets of S3Proxy, which runs on loopback and checks signatures. */
@Timeout(180)
class S3IT {
  private static final String KEY_ID = "AKIDFORTHETEST";
  private static final String SECRET = "hush/hush+hush";
  private static final String ODD_NAME = "a b+c~(1)&=,;@$'!.jpg";

  @TempDir static Path buckets;
  private static LiveShell s3;
  private static String endpoint;

  @TempDir Path folder;

  @BeforeAll
  static void startS3(@TempDir Path settings) throws Exception {
    put("photos/2026 all/hills.jpg", "hills.jpg");
    put("photos/2026 all/changing", "hills.jpg");
    put("photos/2026 all/" + ODD_NAME, "hills.jpg");
    put("photos/beside.jpg", "hills.jpg");
    put("marks/sunset.gif", "sunset.gif");
    Path properties =
        Files.writeString(
            settings.resolve("s3proxy.conf"),
            """
            s3proxy.endpoint=http://127.0.0.1:0
            s3proxy.authorization=aws-v4
            s3proxy.ignore-unknown-headers=true
            s3proxy.identity=%s
            s3proxy.credential=%s
            jclouds.provider=filesystem-nio2
            jclouds.identity=none
            jclouds.credential=none
            jclouds.filesystem.basedir=%s
            """
                .formatted(KEY_ID, SECRET, buckets.toString().replace('\\', '/')));
    s3 =
        new LiveShell(
            new ProcessBuilder(
                System.getProperty("java.home") + "/bin/java",
                "-XX:TieredStopAtLevel=1",
                "-Daws.disableEc2Metadata=true",
                "-jar",
                Cli.TARGET.resolve("for-tests/s3proxy.jar").toString(),
                "--properties",
                properties.toString()));
    endpoint = s3.until("{127.0.0.1:").replaceFirst("(?s).*\\{(127[\\d.:]+)}.*", "http://$1");
  }

  @AfterAll
  static void stopS3() throws InterruptedException {
    if (s3 != null) {
      s3.close();
    }
  }

  @Test
  void privateBucketsAreReadWithTheKeysInTheVariables() throws Exception {
    Cli cli = cli().with("AWS_ACCESS_KEY_ID", KEY_ID).with("AWS_SECRET_ACCESS_KEY", SECRET);
    try (var server = new LiveServer(cli, "s3://photos/2026 all", "s3://marks", "s3://gone")) {
      assertThat(server.get(endpoint + "/photos/2026%20all/hills.jpg").status()).isIn(403, 404);
      assertThat(server.get("/unsafe/30x0/hills.jpg").size()).isEqualTo("30x20");
      assertThat(server.get("/unsafe/30x0/" + encoded(ODD_NAME)).size()).isEqualTo("30x20");
      assertThat(server.get("/unsafe/s3://marks/sunset.gif").size()).isEqualTo("300x200");
      assertThat(server.get("/unsafe/s3://photos/beside.jpg").problem(400)).contains("whole URL");
      assertThat(server.get("/unsafe/missing.jpg").problem(404)).doesNotContain("photos");
      assertThat(server.get("/unsafe/s3://gone/a.jpg").problem(502)).doesNotContain("gone");
      assertThat(server.output().until("NoSuchBucket")).hasLineCount(1);

      String tag = server.get("/unsafe/30x0/changing").header("ETag");
      server.attach("config http.input-bytes 1000"); // from now on, a download is a 413
      assertThat(server.get("/unsafe/30x0/changing", "If-None-Match", tag).status()).isEqualTo(304);
      Files.setLastModifiedTime(
          put("photos/2026 all/changing", "sunset.gif"), FileTime.from(Instant.now()));
      assertThat(server.get("/unsafe/30x0/changing", "If-None-Match", tag).status()).isEqualTo(413);
      assertThat(server.attach("lb -s")).contains("dev.pixmount.s3");
    }
    try (var server = new LiveServer(cli, endpoint + "/photos")) {
      assertThat(server.attach("lb -s")).contains("dev.pixmount.http").doesNotContain("s3");
      assertThat(server.get("/unsafe/beside.jpg").problem(404)).contains("no original");
    }
  }

  @Test
  void aProfilesWrongSecretIsLoggedWithoutBeingShownAndCanBeMendedWhileItRuns() throws Exception {
    String profile = "[site]\naws_access_key_id = " + KEY_ID + "\naws_secret_access_key = ";
    Files.writeString(folder.resolve("config"), "[profile site]\nregion = eu-west-1\n");
    Files.writeString(folder.resolve("credentials"), profile + "hush\naws_session_token = hush");
    try (var server = new LiveServer(cli().with("AWS_PROFILE", "site"), "s3://marks/")) {
      String reply = server.get("/unsafe/sunset.gif").problem(502);
      assertThat(reply + server.output().until("403 SignatureDoesNotMatch"))
          .doesNotContain("hush", KEY_ID);

      Files.writeString(folder.resolve("credentials"), profile + "\nhush");
      reply = server.get("/unsafe/sunset.gif").problem(502);
      assertThat(reply).doesNotContain("credentials");
      assertThat(reply + server.output().until("mistake on line 4")).doesNotContain("hush", KEY_ID);

      Files.writeString(folder.resolve("credentials"), profile + SECRET);
      assertThat(server.get("/unsafe/sunset.gif").size()).isEqualTo("300x200");
    }
  }

  @Test
  void withoutKeysTheServerDoesNotStart() throws Exception {
    Files.writeString(
        folder.resolve("config"), "[default]\ncredential_source = Ec2InstanceMetadata");
    Cli.Result result = cli().run("serve", "--port", "0", "s3://photos");

    assertThat(result.err()).hasLineCount(1).contains("credential_source, which is not supported");
    assertThat(result.out()).isEmpty();
    assertThat(result.status()).isEqualTo(1);
  }

  /** Nothing of the machine's own AWS settings counts. */
  private Cli cli() {
    var cli = new Cli(folder).withoutLibheif();
    System.getenv().keySet().stream()
        .filter(name -> name.startsWith("AWS_"))
        .forEach(name -> cli.with(name, ""));
    return cli.with("AWS_ENDPOINT_URL_S3", endpoint)
        .with("AWS_EC2_METADATA_DISABLED", "true")
        .with("AWS_CONFIG_FILE", folder.resolve("config").toString())
        .with("AWS_SHARED_CREDENTIALS_FILE", folder.resolve("credentials").toString());
  }

  /** S3Proxy gives a file that others may read to anyone. */
  private static Path put(String key, String sample) throws IOException {
    Path file = buckets.resolve(key);
    Files.createDirectories(file.getParent());
    Files.write(file, Files.readAllBytes(Cli.SAMPLES.resolve(sample)));
    for (Path each = file; !each.equals(buckets); each = each.getParent()) {
      each.toFile().setReadable(false, false);
      each.toFile().setReadable(true, true);
    }
    return Files.setLastModifiedTime(file, FileTime.from(Instant.parse("2020-05-01T10:00:00Z")));
  }

  private static String encoded(String name) {
    return URLEncoder.encode(name, StandardCharsets.UTF_8).replace("+", "%20");
  }
}
