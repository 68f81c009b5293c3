package dev.pixmount.console;

import dev.pixmount.common.text.FailureText;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.felix.service.command.CommandSession;
import org.apache.felix.service.command.Function;
import org.apache.felix.service.command.Parameter;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.wiring.BundleWire;
import org.osgi.framework.wiring.BundleWiring;

/**
 * The Gogo functions that install, start, stop, update and uninstall. They take what Gogo's own
 * take, but fail with a status and a reason, and leave alone the bundles that this console runs on.
 */
public final class BundleCommands {
  private final BundleContext context;

  BundleCommands(BundleContext context) {
    this.context = context;
  }

  /** Installs jars, by path or URL. */
  public String install(CommandSession session, String... jars) throws IOException {
    List<String> ids = new ArrayList<>();
    for (String jar : requireSome(List.of(jars), "install JAR...")) {
      ids.add(Long.toString(installOne(session, jar).getBundleId()));
    }
    return (ids.size() == 1 ? "Bundle ID: " : "Bundle IDs: ") + String.join(", ", ids);
  }

  /** Starts bundles, or jars that it installs. */
  public void start(
      CommandSession session,
      @Parameter(
              names = {"-t", "--transient"},
              presentValue = "true",
              absentValue = "false")
          boolean once,
      @Parameter(
              names = {"-p", "--policy"},
              presentValue = "true",
              absentValue = "false")
          boolean lazily,
      Object... bundles)
      throws IOException {
    int options =
        (once ? Bundle.START_TRANSIENT : 0) | (lazily ? Bundle.START_ACTIVATION_POLICY : 0);
    for (Object which : requireSome(flat(bundles), "start BUNDLE...")) {
      boolean jar =
          lookUp(which).isEmpty() && which.toString().matches("(?i).*([:/\\\\].*|\\.jar)");
      Bundle bundle = jar ? installOne(session, which.toString()) : find(which);
      change(bundle, "started", () -> bundle.start(options));
    }
  }

  /** Stops bundles. Stopping bundle 0 ends the run. */
  public void stop(
      @Parameter(
              names = {"-t", "--transient"},
              presentValue = "true",
              absentValue = "false")
          boolean once,
      Object... bundles)
      throws IOException {
    for (Bundle bundle : removable(bundles, "stop BUNDLE...")) {
      change(bundle, "stopped", () -> bundle.stop(once ? Bundle.STOP_TRANSIENT : 0));
    }
  }

  /** Uninstalls bundles. */
  public void uninstall(Object... bundles) throws IOException {
    for (Bundle bundle : removable(bundles, "uninstall BUNDLE...")) {
      change(bundle, "uninstalled", bundle::uninstall);
    }
  }

  /** Has the launcher update a bundle, from a path that starts in this shell's folder. */
  public void update(CommandSession session, String... arguments) throws Exception {
    List<Object> passed = new ArrayList<>(List.of(arguments));
    if (arguments.length == 2 && !isUrl(arguments[1])) {
      passed.set(1, resolve(session, arguments[1]).toString());
    }
    ((Function) session.get(HelpCommand.HIDDEN_SCOPES + "launcher:update"))
        .execute(session, passed);
  }

  /** The symbolic names, for completion. */
  public List<String> bundleNames() {
    return Stream.of(context.getBundles())
        .map(Bundle::getSymbolicName)
        .filter(Objects::nonNull)
        .toList();
  }

  private Bundle installOne(CommandSession session, String jar) throws IOException {
    try {
      if (isUrl(jar)) {
        return context.installBundle(jar);
      }
      Path file = resolve(session, jar);
      if (!Files.exists(file)) {
        throw new NoSuchFileException(jar);
      }
      return context.installBundle(file.toAbsolutePath().normalize().toFile().toURI().toString());
    } catch (BundleException | NoSuchFileException e) {
      throw new IOException(jar + " was not installed: " + FailureText.of(e), e);
    }
  }

  private static boolean isUrl(String jar) {
    return jar.matches("[a-zA-Z]{2,}:.*");
  }

  private static Path resolve(CommandSession session, String path) {
    return Objects.requireNonNullElse(session.currentDir(), Path.of("")).resolve(path);
  }

  private List<Bundle> removable(Object[] given, String usage) {
    Set<Bundle> vital = new HashSet<>(Set.of(context.getBundle()));
    for (BundleWire wire : context.getBundle().adapt(BundleWiring.class).getRequiredWires(null)) {
      vital.add(wire.getProvider().getBundle());
    }
    List<Bundle> bundles = requireSome(flat(given), usage).stream().map(this::find).toList();
    for (Bundle bundle : bundles) {
      if (bundle.getBundleId() != 0 && vital.contains(bundle)) {
        throw new IllegalArgumentException(
            bundle.getSymbolicName() + " runs this shell, so it stays; 'exit' leaves");
      }
    }
    return bundles;
  }

  private Bundle find(Object which) {
    return lookUp(which)
        .orElseThrow(() -> new IllegalArgumentException("there is no bundle " + which));
  }

  /** By itself, its id, its location, or its symbolic name, of which the running one counts. */
  private Optional<Bundle> lookUp(Object which) {
    String word = which.toString();
    return Stream.of(context.getBundles())
        .filter(
            each ->
                each.equals(which)
                    || word.equals(Long.toString(each.getBundleId()))
                    || word.equals(each.getLocation())
                    || word.equals(each.getSymbolicName()))
        .max(Comparator.comparing(each -> each.getState() == Bundle.ACTIVE));
  }

  private static void change(Bundle bundle, String participle, Change change) throws IOException {
    try {
      change.make();
    } catch (BundleException e) {
      throw new IOException(
          bundle.getSymbolicName() + " was not " + participle + ": " + FailureText.of(e), e);
    }
  }

  private static List<Object> flat(Object[] given) {
    return Stream.of(given)
        .<Object>flatMap(
            each -> each instanceof Collection<?> many ? many.stream() : Stream.ofNullable(each))
        .toList();
  }

  private static <T> List<T> requireSome(List<T> given, String usage) {
    if (given.isEmpty()) {
      throw new IllegalArgumentException("use " + usage);
    }
    return given;
  }

  private interface Change {
    void make() throws BundleException;
  }
}
