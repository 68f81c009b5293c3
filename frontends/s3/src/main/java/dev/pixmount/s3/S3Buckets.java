package dev.pixmount.s3;

import dev.pixmount.contracts.Buckets;
import java.io.IOException;
import java.net.URI;
import java.util.Map;
import java.util.TreeMap;
import org.osgi.service.component.annotations.Component;
import software.amazon.awssdk.http.SdkHttpMethod;
import software.amazon.awssdk.http.SdkHttpRequest;
import software.amazon.awssdk.http.auth.aws.signer.AwsV4HttpSigner;
import software.amazon.awssdk.http.auth.spi.signer.SignRequest;

/** Signs with the AWS SDK's Signature Version 4. */
@Component
public final class S3Buckets implements Buckets {
  private final AwsV4HttpSigner signer = AwsV4HttpSigner.create();
  private final ProfileFiles files;
  private final Map<String, String> variables;

  /** Called by Declarative Services. */
  public S3Buckets() {
    this(System.getenv());
  }

  S3Buckets(Map<String, String> variables) {
    this.variables = variables;
    files = new ProfileFiles(variables);
  }

  @Override
  public URI locate(String bucket) throws IOException {
    AwsSettings settings = settings();
    settings.credentials();
    return Endpoint.of(bucket, settings);
  }

  @Override
  public Map<String, String> sign(URI url) throws IOException {
    AwsSettings settings = settings();
    var request =
        SignRequest.builder(settings.credentials())
            .request(SdkHttpRequest.builder().method(SdkHttpMethod.GET).uri(url).build())
            .putProperty(AwsV4HttpSigner.SERVICE_SIGNING_NAME, "s3")
            .putProperty(AwsV4HttpSigner.REGION_NAME, settings.region())
            // Unlike the rest of AWS, S3 takes a path as it is.
            .putProperty(AwsV4HttpSigner.DOUBLE_URL_ENCODE, false)
            .putProperty(AwsV4HttpSigner.NORMALIZE_PATH, false)
            .build();
    Map<String, String> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    signer.sign(request).request().forEachHeader((name, all) -> headers.put(name, all.get(0)));
    headers.remove("Host"); // the HTTP client sets it
    return headers;
  }

  private AwsSettings settings() throws IOException {
    return new AwsSettings(variables, files.read());
  }
}
