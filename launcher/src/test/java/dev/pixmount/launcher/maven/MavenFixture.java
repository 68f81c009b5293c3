package dev.pixmount.launcher.maven;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/**
 * A user's home and a Maven repository, in a folder. From the start, the settings send every
 * request for another machine to that repository.
 */
public final class MavenFixture implements AutoCloseable {
  /** The id of the mirror, and of its credentials. */
  public static final String ID = "test";

  static final InetSocketAddress LOOPBACK = new InetSocketAddress("127.0.0.1", 0);

  private final Path folder;
  private final List<HttpServer> servers = new ArrayList<>();
  private final List<String> requests = new CopyOnWriteArrayList<>();
  private int builds;

  public MavenFixture(Path folder) throws IOException {
    this.folder = folder;
    Files.createDirectories(repository());
    Files.writeString(folder.resolve("hosts"), "127.0.0.1 localhost\n");
    settings(folderUrl(), "");
  }

  public Path userHome() {
    return folder.resolve("user");
  }

  public Path localRepository() {
    return userHome().resolve(".m2/repository");
  }

  public Path repository() {
    return folder.resolve("repository");
  }

  public String folderUrl() {
    return repository().toUri().toString();
  }

  /** For a JVM with this home, none of the machine's global settings, and no name server. */
  public List<String> javaOptions() {
    return List.of(
        "-Duser.home=" + userHome(),
        "-Dmaven.home=" + folder.resolve("maven"),
        "-Djdk.net.hosts.file=" + folder.resolve("hosts"));
  }

  /** Writes settings with this mirror for all that is not on this machine, and more elements. */
  public Path settings(String mirrorUrl, String more) throws IOException {
    return write(
        userHome().resolve(".m2/settings.xml"),
        """
        <settings>
          <mirrors>
            <mirror><id>%s</id><url>%s</url><mirrorOf>external:*</mirrorOf></mirror>
          </mirrors>
          %s
        </settings>
        """
            .formatted(ID, mirrorUrl, more)
            .getBytes(UTF_8));
  }

  /** The element of the settings that logs in to the mirror. */
  public static String credentials(String user, String password) {
    return "<servers><server><id>%s</id><username>%s</username><password>%s</password></server></servers>"
        .formatted(ID, user, password);
  }

  /** The element of the settings that adds a repository, which may hold snapshots. */
  public static String activeRepository(String url) {
    return "<profiles>"
        + profile("own", url, "<activeByDefault>true</activeByDefault>")
        + "</profiles>";
  }

  static String profile(String id, String url, String activation) {
    return """
    <profile>
      <id>%s</id><activation>%s</activation>
      <repositories><repository><id>%1$s</id><url>%3$s</url></repository></repositories>
    </profile>
    """
        .formatted(id, activation, url);
  }

  /** Lays out {@code mvn:GROUP/ARTIFACT/VERSION} as {@code mvn deploy} does; returns the jar. */
  public Path deploy(String url, byte[] jar) throws IOException {
    MavenCoordinates name = MavenCoordinates.parse(url);
    Path place = place(repository(), name);
    String version = name.version();
    if (version.endsWith("-SNAPSHOT")) {
      String time = "20200101.0000%02d".formatted(++builds);
      version = version.replace("SNAPSHOT", time + "-" + builds);
      String build = "<timestamp>%s</timestamp><buildNumber>%d</buildNumber>";
      publish(
          place.resolve("maven-metadata.xml"),
          metadata(build.formatted(time, builds), time.replace(".", "")));
    }
    return publish(place.resolve(file(name, version)), jar);
  }

  /** Puts it in the local repository, as {@code mvn install} does. */
  public void install(String url, byte[] jar) throws IOException {
    MavenCoordinates name = MavenCoordinates.parse(url);
    Path place = place(localRepository(), name);
    String file = file(name, name.version());
    write(place.resolve(file), jar);
    write(place.resolve("_remote.repositories"), (file + ">=\n").getBytes(UTF_8));
    if (name.version().endsWith("-SNAPSHOT")) {
      write(
          place.resolve("maven-metadata-local.xml"),
          metadata("<localCopy>true</localCopy>", "202001010000%02d".formatted(++builds)));
    }
  }

  /** Serves the repository on loopback to this user alone; returns its URL. */
  public String serve(String user, String password) throws IOException {
    String login = Base64.getEncoder().encodeToString((user + ":" + password).getBytes(UTF_8));
    return "http://" + start(HttpServer.create(LOOPBACK, 0), "Basic " + login);
  }

  /** Serves the repository on loopback to anyone, also as a proxy would; returns its URL. */
  public String serve() throws IOException {
    return "http://" + start(HttpServer.create(LOOPBACK, 0), null);
  }

  /** What the servers were asked for. */
  public List<String> requests() {
    return List.copyOf(requests);
  }

  /** Stops the servers. */
  @Override
  public void close() {
    servers.forEach(server -> server.stop(0));
    servers.clear();
  }

  String start(HttpServer server, String authorization) {
    server.createContext("/", exchange -> answer(exchange, authorization));
    server.start();
    servers.add(server);
    return LOOPBACK.getHostString() + ":" + server.getAddress().getPort();
  }

  /** Writes a file with its checksum. */
  static Path publish(Path file, byte[] content) throws IOException {
    try {
      String sha1 = HexFormat.of().formatHex(MessageDigest.getInstance("SHA-1").digest(content));
      write(Path.of(file + ".sha1"), sha1.getBytes(UTF_8));
      return write(file, content);
    } catch (NoSuchAlgorithmException e) {
      throw new AssertionError(e);
    }
  }

  static Path write(Path file, byte[] content) throws IOException {
    Files.createDirectories(file.getParent());
    return Files.write(file, content);
  }

  private void answer(HttpExchange exchange, String authorization) throws IOException {
    try (exchange) {
      requests.add(exchange.getRequestURI().toString());
      Path file = repository().resolve("." + exchange.getRequestURI().getPath()).normalize();
      if (authorization != null
          && !authorization.equals(exchange.getRequestHeaders().getFirst("Authorization"))) {
        exchange.getResponseHeaders().set("WWW-Authenticate", "Basic realm=\"test\"");
        exchange.sendResponseHeaders(401, -1);
      } else if (!file.startsWith(repository()) || !Files.isRegularFile(file)) {
        exchange.sendResponseHeaders(404, -1);
      } else if (exchange.getRequestMethod().equals("HEAD")) {
        exchange.sendResponseHeaders(200, -1);
      } else {
        exchange.sendResponseHeaders(200, Files.size(file));
        Files.copy(file, exchange.getResponseBody());
      }
    }
  }

  private static Path place(Path root, MavenCoordinates name) {
    return root.resolve(name.group().replace('.', '/'))
        .resolve(name.artifact())
        .resolve(name.version());
  }

  private static String file(MavenCoordinates name, String version) {
    String classifier = name.classifier().isEmpty() ? "" : "-" + name.classifier();
    return name.artifact() + "-" + version + classifier + "." + name.type();
  }

  private static byte[] metadata(String snapshot, String updated) {
    return "<metadata><versioning><snapshot>%s</snapshot><lastUpdated>%s</lastUpdated></versioning></metadata>"
        .formatted(snapshot, updated)
        .getBytes(UTF_8);
  }
}
