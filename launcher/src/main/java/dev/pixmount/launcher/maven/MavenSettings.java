package dev.pixmount.launcher.maven;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.stream.Stream;

/**
 * The user's settings merged with the global ones, by Maven's own reader.
 *
 * @param model Maven's {@code Settings}
 * @param folder the user's {@code .m2}
 */
record MavenSettings(
    Reflected model, Map<String, String> properties, Path folder, Path localRepository) {
  private static final String SETTINGS = "shaded.org.apache.maven.settings.";

  static MavenSettings read(ClassLoader loader, Map<String, String> properties)
      throws IOException, Reflected.Thrown {
    try {
      Path folder = Path.of(requireNonNull(properties.get("user.home")), ".m2");
      Reflected model = merge(loader, properties, folder);
      applyMavensDefaults(loader, model);
      Optional<String> configured =
          model.call("getLocalRepository").value() instanceof String path && !path.isBlank()
              ? Optional.of(path)
              : Optional.empty();
      Path local =
          first(properties, "maven.repo.local")
              .or(() -> configured)
              .map(Path::of)
              .orElse(folder.resolve("repository"));
      return new MavenSettings(model, properties, folder, local.toAbsolutePath());
    } catch (InvalidPathException e) {
      throw new IOException("Maven's settings name an impossible folder: " + e.getInput());
    }
  }

  /** The ids of these profiles' repositories. Maven asks those of a later profile first. */
  List<String> repositoryOrder(List<Reflected> activeProfileIds) throws Reflected.Thrown {
    List<String> order = new ArrayList<>();
    for (Reflected profile : model.list("getProfiles")) {
      if (activeProfileIds.contains(profile.call("getId"))) {
        int place = 0;
        for (Reflected repository : profile.list("getRepositories")) {
          order.add(place++, repository.text("getId"));
        }
      }
    }
    return order;
  }

  private static Reflected merge(ClassLoader loader, Map<String, String> properties, Path folder)
      throws IOException, Reflected.Thrown {
    var variables = new Properties();
    variables.putAll(properties);
    Reflected request =
        Reflected.create(loader, SETTINGS + "building.DefaultSettingsBuildingRequest")
            .call("setSystemProperties", variables)
            .call("setUserSettingsFile", folder.resolve("settings.xml").toFile());
    Optional<String> maven = first(properties, "maven.home", "env.MAVEN_HOME", "env.M2_HOME");
    if (maven.isPresent()) {
      request.call("setGlobalSettingsFile", Path.of(maven.get(), "conf", "settings.xml").toFile());
    }
    try {
      return Reflected.create(loader, SETTINGS + "building.DefaultSettingsBuilderFactory")
          .call("newInstance")
          .call("build", request)
          .call("getEffectiveSettings");
    } catch (Reflected.Thrown e) {
      if (e.exception().is("SettingsBuildingException")) {
        for (Reflected problem : e.exception().list("getProblems")) {
          if (!problem.text("getSeverity").equals("WARNING")) {
            throw new IOException(describe(problem));
          }
        }
      }
      throw e;
    }
  }

  /** The parser's own message quotes the text before the fault, which may be a password. */
  private static String describe(Reflected problem) throws Reflected.Thrown {
    String file = problem.text("getSource");
    if (problem.call("getException").value() == null) {
      return file + " is broken: " + problem.text("getMessage");
    }
    int line = problem.call("getLineNumber").as(Integer.class);
    return file + (line > 0 ? " is broken at line " + line : " is incomplete or cannot be read");
  }

  /** Left alone, MIMA uses inactive proxies, and takes snapshots only where they are enabled. */
  private static void applyMavensDefaults(ClassLoader loader, Reflected model)
      throws Reflected.Thrown {
    for (Reflected proxy : model.list("getProxies")) {
      if (!proxy.flag("isActive")) {
        model.call("removeProxy", proxy);
      }
    }
    for (Reflected profile : model.list("getProfiles")) {
      for (Reflected repository : profile.list("getRepositories")) {
        if (repository.call("getSnapshots").value() == null) {
          repository.call("setSnapshots", Reflected.create(loader, SETTINGS + "RepositoryPolicy"));
        }
      }
    }
  }

  private static Optional<String> first(Map<String, String> properties, String... names) {
    return Stream.of(names)
        .map(name -> properties.getOrDefault(name, ""))
        .filter(value -> !value.isBlank())
        .findFirst();
  }
}
