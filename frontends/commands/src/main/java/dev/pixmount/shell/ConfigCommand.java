package dev.pixmount.shell;

import dev.pixmount.common.settings.Setting;
import dev.pixmount.common.settings.SettingSources;
import dev.pixmount.common.text.ControlCharacters;
import java.io.IOException;
import java.util.Dictionary;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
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
  private final ConfigurationAdmin admin;
  private final BundleContext context;

  /** Called by Declarative Services. */
  @Activate
  public ConfigCommand(@Reference ConfigurationAdmin admin, BundleContext context) {
    this.admin = admin;
    this.context = context;
  }

  @Descriptor("show the settings, or change one: config KEY VALUE, config KEY default")
  public void config(String... arguments) throws IOException, InterruptedException {
    Configuration configuration = admin.getConfiguration(Setting.PID, "?");
    Map<String, Object> stored = new HashMap<>();
    Optional.ofNullable(configuration.getProperties())
        .map(FrameworkUtil::asMap)
        .ifPresent(stored::putAll);
    var sources = new SettingSources(stored, context::getProperty);
    switch (arguments.length) {
      case 0 -> Setting.all().forEach(setting -> show(setting, sources));
      case 1 -> show(named(arguments[0]), sources);
      case 2 -> {
        change(stored, arguments[0], arguments[1]);
        apply(configuration, FrameworkUtil.asDictionary(stored));
      }
      default -> throw new IllegalArgumentException("use config, config KEY or config KEY VALUE");
    }
  }

  private static void show(Setting setting, SettingSources sources) {
    String origin =
        switch (sources.origin(setting)) {
          case CONFIG_ADMIN -> "set with config";
          case PROPERTY -> "from the property " + Setting.PREFIX + setting.key();
          case DEFAULT -> "default";
        };
    String line = (setting.key() + " = " + sources.value(setting)).strip() + " (" + origin + ")";
    System.out.println(ControlCharacters.escape(line));
  }

  /** Any stored key can be reset, so that a mistyped one can be got rid of. */
  private static void change(Map<String, Object> stored, String key, String value) {
    if (value.equals("default")) {
      stored.remove(stored.containsKey(key) ? key : named(key).key());
      return;
    }
    Setting setting = named(key);
    Optional<String> fault =
        setting.isLive() ? setting.fault(value) : Optional.of(SettingSources.startOnly(setting));
    if (fault.isPresent()) {
      throw new IllegalArgumentException(fault.get());
    }
    stored.put(key, value);
  }

  private static Setting named(String key) {
    return Setting.named(key).orElseThrow(() -> new IllegalArgumentException(Setting.unknown(key)));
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
          if (event.getPid().equals(Setting.PID)) {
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
