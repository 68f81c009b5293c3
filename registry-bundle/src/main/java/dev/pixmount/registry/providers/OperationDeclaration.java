package dev.pixmount.registry.providers;

import dev.pixmount.api.ImageOperation;
import dev.pixmount.common.operations.Parameters;
import java.util.List;
import java.util.regex.Pattern;
import org.osgi.framework.ServiceReference;

/** A service's {@link ImageOperation} properties. */
record OperationDeclaration(
    String name,
    String description,
    Parameters parameters,
    int preview,
    boolean anyProfile,
    Publisher publisher)
    implements Declaration {

  private static final Pattern NAME = Pattern.compile("[a-z0-9][a-z0-9_-]*");
  private static final Pattern COUNT = Pattern.compile("\\d{1,10}");

  static OperationDeclaration of(ServiceReference<?> service, Publisher publisher) {
    var properties = new ServiceProperties(service, ImageOperation.PREFIX_);
    String name = properties.name(NAME);
    List<String> preview = properties.words("preview", COUNT);
    return new OperationDeclaration(
        name,
        String.join(" ", properties.strings("description")),
        new Parameters(name, properties.strings("arguments"), properties.items("examples")),
        preview.isEmpty() ? 0 : (int) Math.min(Integer.MAX_VALUE, Long.parseLong(preview.get(0))),
        properties.strings("anyProfile").contains("true"),
        publisher);
  }

  @Override
  public boolean succeeds(Declaration old) {
    return bundleId() == old.bundleId() && isNamesakeOf(old);
  }

  @Override
  public String toString() {
    return name + " from " + publisher;
  }
}
