package dev.pixmount.common.settings;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Where settings come from: Config Admin first, then a framework or system property.
 *
 * @param stored the configuration {@link Setting#PID}
 * @param properties gives a property's value by its whole name, or null
 */
public record SettingSources(Map<String, ?> stored, Function<String, @Nullable String> properties) {
  /** What Config Admin and Declarative Services add to a configuration. */
  private static final Pattern FRAMEWORK_KEYS =
      Pattern.compile("(service|component|felix|osgi)\\..*|:.*|.*\\.target");

  /** The system properties by which the start script tells of its terminal. */
  private static final Set<String> SCRIPT_KEYS = Set.of("terminal", "progress");

  /** The value in force. */
  public String value(Setting setting) {
    return valid(setting)
        .or(() -> Optional.ofNullable(properties.apply(Setting.DEFAULT_PREFIX + setting.key())))
        .orElse(setting.fallback());
  }

  /** The value in force of a setting that is a number. */
  public long number(Setting setting) {
    return Long.parseLong(value(setting));
  }

  /** Where the value in force comes from. */
  public Origin origin(Setting setting) {
    if (valid(setting).isEmpty()) {
      return Origin.DEFAULT;
    }
    return isStored(setting) ? Origin.CONFIG_ADMIN : Origin.PROPERTY;
  }

  /** A line for each value that is not valid, and for each key that is no setting. */
  public List<String> complaints() {
    List<String> complaints = new ArrayList<>();
    for (Setting setting : Setting.all()) {
      given(setting)
          .flatMap(setting::fault)
          .ifPresent(fault -> complaints.add(fault + "; using " + setting.fallback()));
      if (!setting.isLive() && stored.containsKey(setting.key())) {
        complaints.add(startOnly(setting));
      }
    }
    Stream<String> fromSystem =
        System.getProperties().stringPropertyNames().stream()
            .filter(name -> name.startsWith(Setting.PREFIX))
            .map(name -> name.substring(Setting.PREFIX.length()))
            .filter(key -> !SCRIPT_KEYS.contains(key));
    Stream.concat(
            stored.keySet().stream().filter(FRAMEWORK_KEYS.asMatchPredicate().negate()), fromSystem)
        .filter(key -> Setting.named(key).isEmpty())
        .forEach(key -> complaints.add(Setting.unknown(key)));
    return complaints;
  }

  /** Says how to give a setting that is not live. */
  public static String startOnly(Setting setting) {
    return "%s is read at start; give it as the property %s%1$s"
        .formatted(setting.key(), Setting.PREFIX);
  }

  private Optional<String> valid(Setting setting) {
    return given(setting).filter(value -> setting.fault(value).isEmpty());
  }

  private Optional<String> given(Setting setting) {
    Object value =
        isStored(setting)
            ? stored.get(setting.key())
            : properties.apply(Setting.PREFIX + setting.key());
    return Optional.ofNullable(value).map(found -> found.toString().strip());
  }

  private boolean isStored(Setting setting) {
    return setting.isLive() && stored.containsKey(setting.key());
  }

  /** A source of a value. */
  public enum Origin {
    CONFIG_ADMIN,
    PROPERTY,
    DEFAULT
  }
}
