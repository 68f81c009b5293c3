package dev.pixmount.s3;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The URLs here are only text: the module has no HTTP client, and looks up no name. */
class S3BucketsTest {
  private static final String KEYS = "aws_access_key_id = %s\naws_secret_access_key = hush\n";

  private final Map<String, String> variables = new HashMap<>();

  @TempDir Path home;
  private S3Buckets buckets;

  @BeforeEach
  void createHome() throws IOException {
    Files.createDirectory(home.resolve(".aws"));
    variables.put("HOME", home.toString());
    buckets = new S3Buckets(variables);
    write("credentials", "[default]\n" + KEYS.formatted("DEFAULT"));
  }

  @Test
  void variablesComeBeforeTheChosenProfileAndThatBeforeTheDefault() throws IOException {
    write("config", "[profile site]\nregion = eu-west-1\n" + KEYS.formatted("SITE"));
    assertThat(signed()).containsPattern("Credential=DEFAULT/\\d{8}/us-east-1/s3/");

    variables.put("AWS_PROFILE", "site");
    assertThat(signed()).containsPattern("Credential=SITE/\\d{8}/eu-west-1/s3/");

    variables.putAll(Map.of("AWS_ACCESS_KEY_ID", "OWN\n", "AWS_SECRET_ACCESS_KEY", "hush"));
    variables.put("AWS_DEFAULT_REGION", "eu-west-2");
    assertThat(signed()).containsPattern("Credential=OWN/\\d{8}/eu-west-2/s3/");

    variables.putAll(Map.of("AWS_REGION", "auto", "AWS_SESSION_TOKEN", "ticket"));
    assertThat(signed())
        .contains("/auto/s3/", ";x-amz-security-token", "X-Amz-Security-Token=ticket")
        .doesNotContain("hush");
  }

  @Test
  void keysThatAreRotatedInTheFileAreUsedAtOnce() throws IOException {
    write("config", "[default]\n" + KEYS.formatted("CONFIG"));
    assertThat(signed()).contains("=DEFAULT/");

    write("credentials", "[default]\n" + KEYS.formatted("ROTATED") + "aws_session_token = ticket");
    assertThat(signed()).contains("=ROTATED/", "X-Amz-Security-Token=ticket");
  }

  @Test
  void aBucketAtAmazonIsInTheHostIfItsNameAllows() throws IOException {
    assertThat(buckets.locate("photos")).hasToString("https://photos.s3.us-east-1.amazonaws.com/");
    assertThat(buckets.locate("a.b")).hasToString("https://s3.us-east-1.amazonaws.com/a.b/");

    write("config", "[default]\nregion = cn-north-1\ns3 =\n  addressing_style = path\n");
    assertThat(buckets.locate("photos"))
        .hasToString("https://s3.cn-north-1.amazonaws.com.cn/photos/");
  }

  @Test
  void theMostSpecificEndpointCounts() throws IOException {
    String profile = "[default]\nendpoint_url = http://localhost:1/in/\n";
    write("config", profile);
    assertThat(buckets.locate("photos")).hasToString("http://localhost:1/in/photos/");

    write("config", profile + "s3 =\n  addressing_style = virtual\n");
    assertThat(buckets.locate("photos")).hasToString("http://photos.localhost:1/in/");

    write(
        "config", profile + "services = x\n[services x]\ns3 =\n  endpoint_url = http://[::1]:2\n");
    assertThat(buckets.locate("photos")).hasPort(2);
    variables.put("AWS_ENDPOINT_URL", "http://localhost:3");
    assertThat(buckets.locate("photos")).hasPort(3);
    variables.put("AWS_ENDPOINT_URL_S3", "http://localhost:4");
    assertThat(buckets.locate("photos")).hasPort(4);
    variables.put("AWS_IGNORE_CONFIGURED_ENDPOINT_URLS", "true");
    assertThat(buckets.locate("photos")).hasNoPort();
  }

  @Test
  void aProfileThatWouldFetchItsCredentialsIsRefused() throws IOException {
    write("credentials", "");
    for (String key :
        List.of(
            "credential_source",
            "role_arn",
            "credential_process",
            "web_identity_token_file",
            "sso_account_id")) {
      write("config", "[default]\n" + key + " = hush\n");

      assertRefused("has " + key + ", which is not supported");
    }
  }

  @Test
  void theSdksCodeForInstanceMetadataIsNotThere() {
    for (String name :
        List.of(
            "auth.credentials.InstanceProfileCredentialsProvider",
            "regions.internal.util.EC2MetadataUtils")) {
      assertThatThrownBy(
              () -> getClass().getClassLoader().loadClass("software.amazon.awssdk." + name))
          .isInstanceOf(ClassNotFoundException.class);
    }
  }

  @Test
  void anEndpointCannotBeAnInstancesMetadata() throws IOException {
    for (String host :
        List.of(
            "169.254.0.1",
            "[fe80::1]",
            "[::ffff:169.254.0.1]",
            "2851995649",
            "[fd00:ec2::254]",
            "Metadata.google.internal.")) {
      write("config", "[default]\nendpoint_url = http://" + host + "/\n");

      assertRefused("an instance's metadata");
    }
  }

  @Test
  void aMistakeIsNamedWithoutItsText() throws IOException {
    write("config", "[default]\nendpoint_url = http://me:hush@localhost/\n");
    assertRefused("no user");
    write("config", "[default]\nregion = hush/\n");
    assertRefused("region has only");
    write("config", "[default]\n\nhush\n");
    assertRefused("config has a mistake on line 3");
    write("config", "");
    write("credentials", "[default]\n" + KEYS.formatted("ID") + "aws_session_token = hush\n  hush");
    assertRefused("aws_session_token has a space");
    write("credentials", "");
    assertRefused("there are no AWS credentials");
    variables.put("AWS_SECRET_ACCESS_KEY", "hush");
    assertRefused("AWS_ACCESS_KEY_ID is not set");
    variables.put("AWS_PROFILE", "gone");
    assertRefused("there is no AWS profile 'gone'");
  }

  private void assertRefused(String reason) {
    assertThatIOException()
        .isThrownBy(() -> buckets.locate("photos"))
        .withMessageContaining(reason)
        .withMessageNotContaining("hush")
        .withNoCause();
  }

  private String signed() throws IOException {
    return buckets.sign(URI.create("http://localhost/photos/a.jpg")).toString();
  }

  private void write(String name, String text) throws IOException {
    Files.writeString(home.resolve(".aws").resolve(name), text);
  }
}
