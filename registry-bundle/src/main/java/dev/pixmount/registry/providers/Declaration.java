package dev.pixmount.registry.providers;

import dev.pixmount.api.Creator;
import dev.pixmount.api.Encoder;
import dev.pixmount.api.Feature;
import dev.pixmount.api.ImageFormat;
import java.util.Collection;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.osgi.framework.Bundle;
import org.osgi.framework.Constants;
import org.osgi.framework.ServiceReference;

/**
 * A service's {@link ImageFormat} properties, checked, and who published them. Plain data only.
 *
 * @param extenderId the bundle that publishes the service in the other's name, or else that one
 */
record Declaration(
    String name,
    List<String> aliases,
    List<String> extensions,
    List<String> mediaTypes,
    List<Signature> signatures,
    boolean probesAnything,
    Set<Feature> features,
    OptionRules options,
    boolean canRead,
    boolean canWrite,
    int ranking,
    long serviceId,
    long bundleId,
    long extenderId,
    String bundleName,
    String bundleVersion,
    String bundleDigest) {

  /** A service property by which an extender that publishes for other bundles names itself. */
  private static final String EXTENDER = "pixmount.extender.id";

  private static final Pattern WORD = Pattern.compile("[a-z0-9][a-z0-9+_-]*");
  private static final Pattern MEDIA_TYPE = Pattern.compile("[a-z0-9.+_-]+/[a-z0-9.+_-]+");
  private static final String ANYTHING = "*";

  /** Throws {@link IllegalArgumentException}, with the reason, if a property is invalid. */
  static Declaration of(ServiceReference<?> service, Bundle bundle, String digest) {
    List<String> name = words(service, "name", WORD);
    if (name.size() != 1) {
      throw new IllegalArgumentException("it needs one " + ImageFormat.PREFIX_ + "name property");
    }
    List<String> signatures = strings(service, "signatures");
    List<String> types = List.of((String[]) service.getProperty(Constants.OBJECTCLASS));
    return new Declaration(
        name.get(0),
        words(service, "aliases", WORD),
        words(service, "extensions", WORD),
        words(service, "mediaTypes", MEDIA_TYPE),
        signatures.stream().filter(text -> !text.equals(ANYTHING)).map(Signature::new).toList(),
        signatures.contains(ANYTHING),
        features(strings(service, "features")),
        new OptionRules(strings(service, "options")),
        types.contains(Creator.class.getName()),
        types.contains(Encoder.class.getName()),
        service.getProperty(Constants.SERVICE_RANKING) instanceof Integer ranking ? ranking : 0,
        (Long) service.getProperty(Constants.SERVICE_ID),
        bundle.getBundleId(),
        service.getProperty(EXTENDER) instanceof Long id ? id : bundle.getBundleId(),
        String.valueOf(bundle.getSymbolicName()),
        bundle.getVersion().toString(),
        digest);
  }

  static boolean isFormat(ServiceReference<?> service) {
    List<String> types = List.of((String[]) service.getProperty(Constants.OBJECTCLASS));
    return types.contains(Creator.class.getName()) || types.contains(Encoder.class.getName());
  }

  /** All that picks this format by name. */
  List<String> keys() {
    return Stream.of(List.of(name), aliases, extensions, mediaTypes)
        .flatMap(List::stream)
        .distinct()
        .toList();
  }

  /** Whether this is what an earlier version of the same bundle declared, come back. */
  boolean succeeds(Declaration old) {
    return bundleId == old.bundleId
        && name.equals(old.name)
        && ((canRead && old.canRead) || (canWrite && old.canWrite));
  }

  /** Whether a bundle's code is behind the service, as its owner or its extender. */
  boolean isFrom(long id) {
    return bundleId == id || extenderId == id;
  }

  private static Set<Feature> features(List<String> names) {
    Set<Feature> features = EnumSet.noneOf(Feature.class);
    for (String name : names) {
      features.add(
          Stream.of(Feature.values())
              .filter(feature -> feature.name().equalsIgnoreCase(name))
              .findFirst()
              .orElseThrow(
                  () -> new IllegalArgumentException("there is no feature '" + name + "'")));
    }
    return Collections.unmodifiableSet(features);
  }

  private static List<String> words(ServiceReference<?> service, String key, Pattern form) {
    List<String> words =
        strings(service, key).stream().map(word -> word.toLowerCase(Locale.ROOT)).toList();
    for (String word : words) {
      if (!form.matcher(word).matches()) {
        throw new IllegalArgumentException(
            "'" + word + "' is not valid in " + ImageFormat.PREFIX_ + key);
      }
    }
    return words;
  }

  private static List<String> strings(ServiceReference<?> service, String key) {
    Object value = service.getProperty(ImageFormat.PREFIX_ + key);
    if (value == null) {
      return List.of();
    }
    Stream<?> items =
        value instanceof Object[] array
            ? Stream.of(array)
            : value instanceof Collection<?> many ? many.stream() : Stream.of(value);
    return items.map(item -> String.valueOf(item).strip()).filter(item -> !item.isEmpty()).toList();
  }

  @Override
  public String toString() {
    return name + " from " + bundleName + " " + bundleVersion;
  }
}
