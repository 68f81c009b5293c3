package dev.pixmount.shell;

import dev.pixmount.api.Limit;
import java.io.IOException;
import java.util.Dictionary;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.apache.felix.service.command.Descriptor;
import org.osgi.framework.BundleContext;
import org.osgi.framework.FrameworkUtil;
import org.osgi.service.cm.Configuration;
import org.osgi.service.cm.ConfigurationAdmin;
import org.osgi.service.cm.ConfigurationListener;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** The Gogo function that shows and changes the settings, which Config Admin keeps. */
@Component(
    service = ConfigCommand.class,
    property = {"osgi.command.scope=pixmount", "osgi.command.function=config"})
public final class ConfigCommand {
  private static final String PID = "dev.pixmount";
  private static final String DEFAULT = "default";

  private final ConfigurationAdmin admin;
  private final BundleContext context;

  /** Each setting's name, and the form of its values. */
  private final Map<String, String> forms = new LinkedHashMap<>();

  /** Called by Declarative Services. */
  @Activate
  public ConfigCommand(@Reference ConfigurationAdmin admin, BundleContext context) {
    this.admin = admin;
    this.context = context;
    Stream.of(Limit.values()).forEach(limit -> forms.put("limit." + limit.key(), "[1-9]\\d{0,17}"));
    forms.put("swap.drain-ms", "\\d{1,9}");
    forms.put("swap.wait-ms", "\\d{1,9}");
    forms.put("imageio.export", "true|false");
  }

  @Descriptor("show the settings, or change one: config KEY VALUE, config KEY default")
  public void config(String... arguments) throws IOException, InterruptedException {
    Configuration configuration = admin.getConfiguration(PID, "?");
    Dictionary<String, Object> values =
        Objects.requireNonNullElse(
            configuration.getProperties(), FrameworkUtil.asDictionary(new HashMap<>()));
    if (arguments.length == 0) {
      forms
          .keySet()
          .forEach(
              key ->
                  System.out.println(
                      key + " = " + Objects.requireNonNullElse(values.get(key), DEFAULT)));
      return;
    }
    String form = forms.get(arguments[0]);
    if (arguments.length != 2 || form == null) {
      throw new IllegalArgumentException(
          "use config KEY VALUE, where KEY is one of " + forms.keySet());
    }
    if (arguments[1].equals(DEFAULT)) {
      values.remove(arguments[0]);
    } else if (arguments[1].matches(form)) {
      values.put(arguments[0], arguments[1]);
    } else {
      throw new IllegalArgumentException(
          arguments[0]
              + " takes "
              + (form.contains("|") ? form : "a whole number in its range")
              + ", not "
              + arguments[1]);
    }
    apply(configuration, values);
  }

  /**
   * Returns once the change is in force, so that the next command sees it. Listeners hear of
   * updates one update at a time, but in no set order: hearing of a second shows that all heard the
   * first.
   */
  private void apply(Configuration configuration, Dictionary<String, Object> values)
      throws IOException, InterruptedException {
    var heard = new CountDownLatch(2);
    ConfigurationListener listener =
        event -> {
          if (event.getPid().equals(PID)) {
            heard.countDown();
          }
        };
    var registration = context.registerService(ConfigurationListener.class, listener, null);
    try {
      configuration.update(values);
      configuration.update(values);
      if (!heard.await(10, TimeUnit.SECONDS)) {
        System.err.println("the setting is saved, but not yet in force");
      }
    } finally {
      registration.unregister();
    }
  }
}
