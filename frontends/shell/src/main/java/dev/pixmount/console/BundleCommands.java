package dev.pixmount.console;

import dev.pixmount.common.text.ControlCharacters;
import dev.pixmount.contracts.BundleChanges;
import dev.pixmount.contracts.BundleChanges.Checks;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.felix.service.command.CommandSession;
import org.apache.felix.service.command.Parameter;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.wiring.BundleWire;
import org.osgi.framework.wiring.BundleWiring;

/**
 * The Gogo functions that change bundles, through the launcher. They take what Gogo's own take, but
 * fail with a status and a reason, and leave alone the bundles that this console runs on.
 */
public final class BundleCommands {
  private static final String SHA256 = "--sha256";

  /** Gogo cannot give null for an option that is absent, and no person types this. */
  private static final String ABSENT = "\0";

  private final BundleContext context;
  private final BundleChanges launcher;

  BundleCommands(BundleContext context, BundleChanges launcher) {
    this.context = context;
    this.launcher = launcher;
  }

  /** Installs jars, by path or URL. */
  public String install(
      CommandSession session,
      @Parameter(names = SHA256, absentValue = ABSENT) String digest,
      String... jars)
      throws IOException, InterruptedException {
    List<String> given = requireSome(List.of(jars), "install [--sha256 DIGEST] JAR...");
    Checks checks = checks(digest, false, given);
    List<String> ids = new ArrayList<>();
    for (String jar : given) {
      ids.add(Long.toString(launcher.install(url(session, jar), checks).getBundleId()));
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
      @Parameter(names = "--force", presentValue = "true", absentValue = "false") boolean force,
      @Parameter(names = SHA256, absentValue = ABSENT) String digest,
      Object... bundles)
      throws IOException, InterruptedException {
    int options =
        (once ? Bundle.START_TRANSIENT : 0) | (lazily ? Bundle.START_ACTIVATION_POLICY : 0);
    List<Object> given = requireSome(flat(bundles), "start [--force] [--sha256 DIGEST] BUNDLE...");
    Checks checks = checks(digest, force, given);
    for (Object which : given) {
      if (lookUp(which).isEmpty() && which.toString().matches("(?i).*([:/\\\\].*|\\.jar)")) {
        launcher.start(url(session, which.toString()), options, checks);
      } else {
        launcher.start(find(which), options, checks);
      }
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
      throws IOException, InterruptedException {
    for (Bundle bundle : removable(bundles, "stop BUNDLE...")) {
      launcher.stop(bundle, once ? Bundle.STOP_TRANSIENT : 0);
    }
  }

  /** Uninstalls bundles. */
  public void uninstall(Object... bundles) throws IOException, InterruptedException {
    for (Bundle bundle : removable(bundles, "uninstall BUNDLE...")) {
      launcher.uninstall(bundle);
    }
  }

  /** Replaces a bundle's jar with a file or URL, or else with what is at its location now. */
  public void update(
      CommandSession session,
      @Parameter(names = "--force", presentValue = "true", absentValue = "false") boolean force,
      @Parameter(names = SHA256, absentValue = ABSENT) String digest,
      String... arguments)
      throws IOException, InterruptedException {
    requireNoOption(List.of(arguments));
    if (arguments.length < 1 || arguments.length > 2) {
      throw new IllegalArgumentException(
          "use update [--force] [--sha256 DIGEST] BUNDLE [JAR], with a bundle's id or symbolic name");
    }
    Bundle bundle = find(arguments[0]);
    String source = arguments.length > 1 ? url(session, arguments[1]) : bundle.getLocation();
    launcher.update(bundle, source, checks(digest, force, List.of(bundle)));
  }

  /** Puts back the jar that a bundle had before its last update, or lists such jars. */
  public String rollback(
      @Parameter(names = "--list", presentValue = "true", absentValue = "false") boolean list,
      String... bundles)
      throws IOException, InterruptedException {
    requireNoOption(List.of(bundles));
    if (list) {
      return history(bundles);
    } else if (bundles.length != 1) {
      throw new IllegalArgumentException(
          "use rollback BUNDLE, with a bundle's id or symbolic name, or rollback --list [BUNDLE]");
    }
    Bundle bundle = find(bundles[0]);
    launcher.rollBack(bundle);
    return bundle.getSymbolicName() + " is back at " + bundle.getVersion();
  }

  private String history(String[] named) throws IOException {
    List<Bundle> bundles =
        named.length > 0
            ? Stream.of(named).map(this::find).toList()
            : Stream.of(context.getBundles()).filter(each -> launcher.role(each).isLive()).toList();
    List<String> lines = new ArrayList<>();
    for (Bundle bundle : bundles) {
      launcher.history(bundle).forEach(line -> lines.add(ControlCharacters.escape(line)));
    }
    return lines.isEmpty() ? "there is no earlier version to go back to" : String.join("\n", lines);
  }

  /** The symbolic names, for completion. */
  public List<String> bundleNames() {
    return Stream.of(context.getBundles())
        .map(Bundle::getSymbolicName)
        .filter(Objects::nonNull)
        .distinct()
        .toList();
  }

  private static Checks checks(String digest, boolean force, List<?> targets) {
    requireNoOption(targets);
    if (digest.equals(ABSENT)) {
      return new Checks(Optional.empty(), force);
    } else if (!digest.matches("\\p{XDigit}{64}")) {
      throw new IllegalArgumentException(
          SHA256 + " takes 64 hexadecimal digits, not '" + digest + "'");
    } else if (targets.size() > 1) {
      throw new IllegalArgumentException(SHA256 + " is for one jar at a time");
    }
    return new Checks(Optional.of(digest.toLowerCase(Locale.ROOT)), force);
  }

  /** A misspelt check must not be passed over while the jars before it are installed. */
  private static void requireNoOption(List<?> arguments) {
    for (Object argument : arguments) {
      if (argument.toString().startsWith("--")) {
        throw new IllegalArgumentException(
            argument.toString().startsWith(SHA256)
                ? "write " + SHA256 + " DIGEST, with a space"
                : "there is no option " + argument);
      }
    }
  }

  /** A path starts in this shell's folder. */
  private static String url(CommandSession session, String jar) {
    if (jar.matches("[a-zA-Z]{2,}:.*")) {
      return jar;
    }
    Path file = Objects.requireNonNullElse(session.currentDir(), Path.of("")).resolve(jar);
    return file.toAbsolutePath().normalize().toFile().toURI().toString();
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

  /** By itself, its id, its location, or its symbolic name, of which the serving one counts. */
  private Optional<Bundle> lookUp(Object which) {
    String word = which.toString();
    return Stream.of(context.getBundles())
        .filter(
            each ->
                each.equals(which)
                    || word.equals(Long.toString(each.getBundleId()))
                    || word.equals(each.getLocation())
                    || word.equals(each.getSymbolicName()))
        .max(
            Comparator.comparing((Bundle each) -> launcher.role(each).isLive())
                .thenComparing(each -> each.getState() == Bundle.ACTIVE));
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
}
