package dev.pixmount.contracts;

import java.io.IOException;
import java.net.URI;
import java.util.Map;

/**
 * The S3 bundle, as the server reads buckets with it. No method uses the network, and no message of
 * an exception holds a secret. It is thread-safe.
 */
public interface Buckets {
  /** How the name of a place in a bucket starts. */
  String SCHEME = "s3://";

  /**
   * The URL of a bucket, which ends in a slash.
   *
   * @throws IOException if the settings are wrong, or have no credentials
   */
  URI locate(String bucket) throws IOException;

  /** The headers that authorise a GET of this URL now. */
  Map<String, String> sign(URI url) throws IOException;
}
