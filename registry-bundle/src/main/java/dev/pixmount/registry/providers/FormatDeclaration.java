package dev.pixmount.registry.providers;

import dev.pixmount.api.Creator;
import dev.pixmount.api.Encoder;
import dev.pixmount.api.Feature;
import dev.pixmount.api.ImageFormat;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.osgi.framework.ServiceReference;

/** A service's {@link ImageFormat} properties. */
record FormatDeclaration(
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
    Publisher publisher)
    implements Declaration {

  private static final Pattern WORD = Pattern.compile("[a-z0-9][a-z0-9+_-]*");
  private static final Pattern MEDIA_TYPE = Pattern.compile("[a-z0-9.+_-]+/[a-z0-9.+_-]+");
  private static final String ANYTHING = "*";

  static FormatDeclaration of(ServiceReference<?> service, Publisher publisher) {
    var properties = new ServiceProperties(service, ImageFormat.PREFIX_);
    List<String> signatures = properties.strings("signatures");
    return new FormatDeclaration(
        properties.name(WORD),
        properties.words("aliases", WORD),
        properties.words("extensions", WORD),
        properties.words("mediaTypes", MEDIA_TYPE),
        signatures.stream().filter(text -> !text.equals(ANYTHING)).map(Signature::new).toList(),
        signatures.contains(ANYTHING),
        features(properties.strings("features")),
        new OptionRules(properties.strings("options")),
        ServiceProperties.isA(Creator.class, service),
        ServiceProperties.isA(Encoder.class, service),
        publisher);
  }

  /** All that picks this format by name. */
  List<String> keys() {
    return Stream.of(List.of(name), aliases, extensions, mediaTypes)
        .flatMap(List::stream)
        .distinct()
        .toList();
  }

  @Override
  public boolean succeeds(Declaration old) {
    return old instanceof FormatDeclaration format
        && bundleId() == old.bundleId()
        && name.equals(format.name)
        && ((canRead && format.canRead) || (canWrite && format.canWrite));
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

  @Override
  public String toString() {
    return name + " from " + publisher;
  }
}
