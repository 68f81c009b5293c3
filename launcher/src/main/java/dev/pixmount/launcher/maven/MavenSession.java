package dev.pixmount.launcher.maven;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Maven Resolver, set up from the settings by MIMA. Both are the copies inside pax-url-aether,
 * whose own entry point departs from Maven: it ignores {@code offline}, leaves {@code ${user.home}}
 * unexpanded, does not merge the global settings, and only warns of a wrong checksum from Central.
 */
final class MavenSession implements AutoCloseable {
  private static final String MIMA = "shaded.eu.maveniverse.maven.mima.";
  private static final String RESOLVER = "shaded.org.eclipse.aether.";

  private static final Map<String, Object> CONFIGURATION =
      Map.of(
          "aether.connector.connectTimeout", 10_000,
          "aether.connector.requestTimeout", 30_000,
          "aether.connector.https.securityMode", "default",
          // No connection and no thread outlives a request.
          "aether.connector.http.cacheState", false,
          "aether.connector.basic.threads", 1,
          "aether.metadataResolver.threads", 1,
          // The copy named -SNAPSHOT is not renewed when size and time are the same.
          "aether.artifactResolver.snapshotNormalization", false);

  private final ClassLoader loader;
  private final MavenSettings settings;
  private final Reflected context;
  private final Reflected system;
  private final Reflected session;

  MavenSession(ClassLoader loader, MavenSettings settings) throws Reflected.Thrown {
    this.loader = loader;
    this.settings = settings;
    Reflected overrides =
        Reflected.callStatic(loader, MIMA + "context.ContextOverrides", "create")
            .call("withUserSettings", true)
            .call("withEffectiveSettings", settings.model())
            .call("withMavenUserHomeOverride", settings.folder())
            .call("withLocalRepositoryOverride", settings.localRepository())
            .call("offline", settings.model().flag("isOffline"))
            .call("systemProperties", settings.properties())
            .call("configProperties", CONFIGURATION)
            .call("build");
    context =
        Reflected.create(loader, MIMA + "runtime.standalonestatic.StandaloneStaticRuntime")
            .call("create", overrides);
    system = context.call("repositorySystem");
    session =
        Reflected.create(
                loader,
                RESOLVER + "DefaultRepositorySystemSession",
                context.call("repositorySystemSession"))
            .call("setChecksumPolicy", "fail")
            .call("setUpdatePolicy", "always");
  }

  byte[] fetch(MavenCoordinates wanted) throws IOException, Reflected.Thrown {
    Reflected artifact =
        Reflected.create(
            loader,
            RESOLVER + "artifact.DefaultArtifact",
            wanted.group(),
            wanted.artifact(),
            wanted.classifier(),
            wanted.type(),
            wanted.version());
    Reflected repositories = system.call("newResolutionRepositories", session, repositories());
    var failure = new MavenFailure(settings.localRepository());
    try {
      checkVersion(request("VersionRequest", artifact, repositories), failure);
      Reflected result =
          system.call(
              "resolveArtifact", session, request("ArtifactRequest", artifact, repositories));
      return Files.readAllBytes(result.call("getArtifact").call("getFile").as(File.class).toPath());
    } catch (Reflected.Thrown e) {
      if (e.exception().is("ArtifactResolutionException")
          || e.exception().is("VersionResolutionException")) {
        throw failure.of(e.exception().call("getResult").list("getExceptions"));
      }
      throw e;
    }
  }

  /**
   * A repository's metadata says which build a snapshot is. Where that cannot be had, the resolver
   * settles for an earlier download, which would make an update seem to succeed.
   */
  private void checkVersion(Reflected request, MavenFailure failure)
      throws IOException, Reflected.Thrown {
    Reflected result = system.call("resolveVersion", session, request);
    Reflected source = result.call("getRepository");
    for (Reflected problem : result.list("getExceptions")) {
      if (MavenFailure.isFaultOf(source, problem)) {
        throw failure.of(List.of(problem));
      }
    }
    if (!MavenCoordinates.isName(result.text("getVersion"))) {
      throw new IOException("the repository's metadata names an impossible version");
    }
  }

  private Reflected request(String type, Reflected artifact, Reflected repositories)
      throws Reflected.Thrown {
    return Reflected.create(loader, RESOLVER + "resolution." + type, artifact, repositories, "");
  }

  /** In Maven's order, where Central is last unless a profile redefines it. MIMA has it first. */
  private List<Reflected> repositories() throws Reflected.Thrown {
    Reflected effective = context.call("contextOverrides");
    List<String> order = settings.repositoryOrder(effective.list("getActiveProfileIds"));
    Map<Integer, Reflected> ranked = new TreeMap<>();
    for (Reflected repository : effective.list("getRepositories")) {
      int rank = order.indexOf(repository.text("getId"));
      ranked.put(rank < 0 ? order.size() : rank, repository);
    }
    return new ArrayList<>(ranked.values());
  }

  @Override
  public void close() throws Reflected.Thrown {
    context.call("close");
  }
}
