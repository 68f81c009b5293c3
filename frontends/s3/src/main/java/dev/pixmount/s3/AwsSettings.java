package dev.pixmount.s3;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import software.amazon.awssdk.identity.spi.AwsCredentialsIdentity;
import software.amazon.awssdk.identity.spi.AwsSessionCredentialsIdentity;
import software.amazon.awssdk.profiles.Profile;
import software.amazon.awssdk.profiles.ProfileFile;

/** The {@code AWS_*} variables, and behind them one profile. There is no other source. */
final class AwsSettings {
  private static final String KEY_ID = "AWS_ACCESS_KEY_ID";
  private static final String SECRET = "AWS_SECRET_ACCESS_KEY";

  /** With one of these, AWS's tools would not sign with the profile's own keys. */
  private static final List<String> FETCHED =
      List.of("role_arn", "credential_source", "web_identity_token_file", "sso_account_id");

  private final Map<String, String> variables;
  private final ProfileFile files;
  private final String name;
  private final Map<String, String> profile;

  AwsSettings(Map<String, String> variables, ProfileFile files) throws IOException {
    this.variables = variables;
    this.files = files;
    Optional<String> chosen = variable("AWS_PROFILE").or(() -> variable("AWS_DEFAULT_PROFILE"));
    name = chosen.orElse("default");
    if (chosen.isPresent() && files.profile(name).isEmpty()) {
      throw new IOException("there is no AWS profile '" + name + "'");
    }
    profile = files.profile(name).map(Profile::properties).orElse(Map.of());
  }

  AwsCredentialsIdentity credentials() throws IOException {
    if (variable(KEY_ID).isPresent() || variable(SECRET).isPresent()) {
      return credentials(variables, KEY_ID, SECRET, "AWS_SESSION_TOKEN");
    }
    boolean hasKeys = property("aws_access_key_id").isPresent();
    Optional<String> fetched =
        Stream.concat(FETCHED.stream(), Stream.of("credential_process").filter(any -> !hasKeys))
            .filter(profile::containsKey)
            .findFirst();
    if (fetched.isPresent()) {
      throw new IOException(
          "the AWS profile '%s' has %s, which is not supported; give it keys instead"
              .formatted(name, fetched.get()));
    } else if (!hasKeys) {
      throw new IOException(
          "there are no AWS credentials; set %s and %s, or put keys in the profile '%s'"
              .formatted(KEY_ID, SECRET, name));
    }
    return credentials(profile, "aws_access_key_id", "aws_secret_access_key", "aws_session_token");
  }

  String region() throws IOException {
    String region =
        variable("AWS_REGION")
            .or(() -> variable("AWS_DEFAULT_REGION"))
            .or(() -> property("region"))
            .orElse("us-east-1");
    if (!region.matches("[A-Za-z0-9-]+")) {
      throw new IOException("an AWS region has only letters, digits and hyphens");
    }
    return region;
  }

  /** The URL of a store other than Amazon's. */
  Optional<String> endpoint() {
    boolean ignored =
        variable("AWS_IGNORE_CONFIGURED_ENDPOINT_URLS")
            .or(() -> property("ignore_configured_endpoint_urls"))
            .map(Boolean::parseBoolean)
            .orElse(false);
    return variable("AWS_ENDPOINT_URL_S3")
        .or(() -> variable("AWS_ENDPOINT_URL"))
        .or(
            () ->
                property("services")
                    .flatMap(section -> files.getSection("services", section))
                    .flatMap(section -> section.property("s3.endpoint_url")))
        .or(() -> property("endpoint_url"))
        .filter(any -> !ignored);
  }

  String addressingStyle() {
    return property("s3.addressing_style").orElse("auto");
  }

  private Optional<String> variable(String key) {
    return value(variables, key);
  }

  private Optional<String> property(String key) {
    return value(profile, key);
  }

  private static Optional<String> value(Map<String, String> from, String key) {
    return Optional.ofNullable(from.get(key)).map(String::strip).filter(text -> !text.isEmpty());
  }

  private static AwsCredentialsIdentity credentials(
      Map<String, String> from, String id, String secret, String token) throws IOException {
    // The HTTP client would refuse such a header, and quote it.
    for (String key : List.of(id, token)) {
      if (!value(from, key).orElse("").matches("[!-~]*")) {
        throw new IOException(key + " has a space, a line break or a character that is not ASCII");
      }
    }
    String keyId = value(from, id).orElseThrow(() -> new IOException(id + " is not set"));
    String key = value(from, secret).orElseThrow(() -> new IOException(secret + " is not set"));
    return value(from, token)
        .<AwsCredentialsIdentity>map(text -> AwsSessionCredentialsIdentity.create(keyId, key, text))
        .orElseGet(() -> AwsCredentialsIdentity.create(keyId, key));
  }
}
