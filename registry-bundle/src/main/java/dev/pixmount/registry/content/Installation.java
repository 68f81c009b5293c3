package dev.pixmount.registry.content;

import dev.pixmount.common.settings.Setting;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;

/**
 * How a format is added where the registry runs.
 *
 * @param embedded whether bundles come as a program's dependencies, and not from a drop folder
 * @param isRunning whether the bundle with a symbolic name is
 */
public record Installation(boolean embedded, Predicate<String> isRunning) {
  public Installation(BundleContext context) {
    this(
        Boolean.parseBoolean(context.getProperty(Setting.EMBEDDED)),
        name ->
            Stream.of(context.getBundles())
                .anyMatch(
                    bundle ->
                        name.equals(bundle.getSymbolicName())
                            && bundle.getState() == Bundle.ACTIVE));
  }

  /** What to do to get one of our bundles running; nothing if it runs. */
  Optional<String> addBundle(String name) {
    return isRunning.test("dev.pixmount." + name)
        ? Optional.empty()
        : Optional.of(
            embedded
                ? "add the dependency dev.pixmount:pixmount-" + name
                : "start the distribution's bundles/pixmount-" + name + ".jar");
  }

  String addPlugin(String name) {
    return (embedded ? "give Pixmount.install" : "copy into the drop folder")
        + " TwelveMonkeys' imageio-"
        + name
        + " and the jars that it needs";
  }
}
