package dev.pixmount.launcher.maven;

import dev.pixmount.launcher.files.Distribution;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/**
 * Fetches what a {@code mvn:} URL names, from where the user's Maven would. Each call loads the
 * resolver and reads the settings anew, and keeps nothing, so any thread may call.
 */
public final class MavenRepository {
  /** What the resolver's HTTP client needs. */
  private static final List<String> JDK_MODULES = List.of("java.naming", "java.security.jgss");

  private final Distribution distribution;
  private final Supplier<Map<String, String>> properties;

  public MavenRepository(Distribution distribution) {
    this(distribution, MavenRepository::ofThisProcess);
  }

  /** The properties are those that Maven would see: the system's, and {@code env.NAME}. */
  MavenRepository(Distribution distribution, Supplier<Map<String, String>> properties) {
    this.distribution = distribution;
    this.properties = properties;
  }

  /**
   * The content of {@code mvn:GROUP/ARTIFACT/VERSION[/TYPE[/CLASSIFIER]]}. A download is also kept
   * in the local repository.
   *
   * @throws IOException with a clause that tells a person why not
   */
  public byte[] fetch(String url) throws IOException {
    MavenCoordinates wanted = MavenCoordinates.parse(url);
    requireJdkModules();
    try (var loader = new URLClassLoader("maven", jars(), ClassLoader.getPlatformClassLoader());
        var session = new MavenSession(loader, MavenSettings.read(loader, properties.get()))) {
      return session.fetch(wanted);
    } catch (Reflected.Thrown e) {
      throw new IOException("Maven's resolver failed: " + MavenFailure.rootReason(e));
    } catch (LinkageError e) {
      throw new IOException(damaged(), e);
    }
  }

  private URL[] jars() throws IOException {
    List<URL> urls = new ArrayList<>();
    for (var jar : distribution.maven()) {
      urls.add(jar.toUri().toURL());
    }
    if (urls.isEmpty()) {
      throw new IOException(damaged());
    }
    return urls.toArray(URL[]::new);
  }

  private String damaged() {
    return "Maven's resolver is missing or damaged in " + distribution.root().resolve("lib/maven");
  }

  private static void requireJdkModules() throws IOException {
    List<String> missing =
        JDK_MODULES.stream().filter(name -> ModuleLayer.boot().findModule(name).isEmpty()).toList();
    if (!missing.isEmpty()) {
      throw new IOException(
          "this Java runtime lacks " + String.join(" and ", missing) + ", which mvn: URLs need");
    }
  }

  private static Map<String, String> ofThisProcess() {
    Map<String, String> all = new HashMap<>();
    System.getenv().forEach((name, value) -> all.put("env." + name, value));
    for (String name : System.getProperties().stringPropertyNames()) {
      all.put(name, System.getProperty(name, ""));
    }
    return all;
  }
}
