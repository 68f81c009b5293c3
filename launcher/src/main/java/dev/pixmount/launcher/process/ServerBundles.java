package dev.pixmount.launcher.process;

import dev.pixmount.common.files.FileTree;
import dev.pixmount.common.settings.Setting;
import dev.pixmount.common.text.FailureText;
import dev.pixmount.contracts.Buckets;
import dev.pixmount.launcher.deploy.Locations;
import dev.pixmount.launcher.files.Distribution;
import dev.pixmount.launcher.files.Jar;
import dev.pixmount.launcher.framework.Container;
import java.io.IOException;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleException;

/** Jetty and the picture server. They are installed for one run, and the home keeps no trace. */
final class ServerBundles {
  private static final String SERVER = "dev.pixmount.http";

  private final ServeOptions options;
  private final Optional<String> key;
  private final int port;
  private final List<Bundle> installed = new ArrayList<>();

  ServerBundles(ServeOptions options) throws IOException {
    this.options = options;
    key = options.key();
    // Felix would only log that a port is taken, and would try every address to find a free one.
    try (var trial = new ServerSocket(options.port(), 1, options.address())) {
      port = trial.getLocalPort();
    } catch (IOException e) {
      throw new IOException(
          "cannot listen on " + authority(options.port()) + ": " + FailureText.of(e), e);
    }
  }

  String url() {
    return "http://" + authority(port);
  }

  Map<String, String> frameworkProperties() {
    return Map.of(
        Setting.DEFAULT_PREFIX + Setting.ISOLATE.key(),
        "heic,avif",
        "org.apache.felix.http.host",
        options.address().getHostAddress(),
        "org.osgi.service.http.port",
        Integer.toString(port),
        "org.apache.felix.http.jetty.acceptQueueSize",
        "1024",
        "org.apache.felix.http.jetty.threadpool.max",
        Integer.toString(32 + 2 * Runtime.getRuntime().availableProcessors()),
        // Clients encode the slashes of a path. The server decodes and checks paths itself.
        "org.eclipse.jetty.UriComplianceMode",
        "LEGACY",
        SERVER + ".originals",
        String.join("\n", options.originals()),
        SERVER + ".key",
        key.orElse(""),
        SERVER + ".any-host",
        Boolean.toString(key.isPresent() || options.openToAnyone()));
  }

  /** Returns once requests are answered. */
  void start(Container container, Distribution distribution) throws IOException, BundleException {
    if (!options.buckets().isEmpty()) {
      startS3(container, distribution);
    }
    install(container, distribution.server());
    // Ours goes first, so that Jetty's first request finds it, and stops first, so that it drains.
    installed.sort(Comparator.comparing(bundle -> !bundle.getSymbolicName().equals(SERVER)));
    for (Bundle bundle : installed) {
      bundle.start(Bundle.START_TRANSIENT);
    }
    if (Stream.of("jakarta.servlet.Servlet", "org.osgi.service.servlet.runtime.HttpServiceRuntime")
        .anyMatch(type -> !container.hasService(type))) {
      throw new IOException("the server did not start on " + url());
    }
  }

  /** Returns once the running requests have ended. */
  void stop() throws BundleException {
    for (Bundle bundle : installed) {
      if (bundle.getState() == Bundle.ACTIVE) {
        bundle.stop(Bundle.STOP_TRANSIENT);
      }
    }
  }

  /** Settings that cannot work end the run here, with their cause. */
  private void startS3(Container container, Distribution distribution)
      throws IOException, BundleException {
    install(container, distribution.s3());
    for (Bundle bundle : installed) {
      bundle.start(Bundle.START_TRANSIENT);
    }
    Buckets buckets =
        container
            .service(Buckets.class)
            .orElseThrow(() -> new IOException("the S3 bundle did not start"));
    for (String bucket : options.buckets()) {
      buckets.locate(bucket);
    }
  }

  private void install(Container container, List<Path> files) throws IOException, BundleException {
    for (Path file : files) {
      installed.add(
          container
              .context()
              .installBundle(Locations.THIS_RUN + FileTree.name(file), Jar.read(file).open()));
    }
  }

  private String authority(int number) {
    InetAddress address = options.address();
    String host = address.getHostAddress().replaceFirst("^(0:){7}0?", "::");
    return (address instanceof Inet6Address ? "[" + host + "]" : host) + ":" + number;
  }
}
