package dev.pixmount.isolation.stage;

import dev.pixmount.common.settings.Setting;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectOutputStream;
import java.util.ArrayList;
import java.util.Dictionary;
import java.util.HashSet;
import java.util.Hashtable;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceReference;
import org.osgi.service.cm.Configuration;
import org.osgi.service.cm.ConfigurationAdmin;

/** Copies what Config Admin holds for some bundles, and nothing that it holds for others. */
final class Configurations {
  private Configurations() {}

  /** A serialized list of dictionaries, or no bytes if there is none. */
  static byte[] of(BundleContext context, List<Bundle> bundles) throws IOException {
    ServiceReference<?> admin =
        context.getServiceReference("org.osgi.service.cm.ConfigurationAdmin");
    if (admin == null) {
      return new byte[0];
    }
    try {
      return copy((ConfigurationAdmin) context.getService(admin), pids(context, bundles));
    } catch (NoClassDefFoundError e) {
      throw new IOException("refresh the registry's bundle, so that it can see Config Admin", e);
    } finally {
      context.ungetService(admin);
    }
  }

  /** Those of the bundles' components, and of their managed services. */
  private static Set<String> pids(BundleContext context, List<Bundle> bundles) {
    Set<String> pids = new HashSet<>();
    Components.of(context, bundles)
        .forEach(component -> pids.addAll(List.of(component.configurationPid)));
    bundles.stream()
        .flatMap(bundle -> Stream.ofNullable(bundle.getRegisteredServices()))
        .flatMap(Stream::of)
        .forEach(service -> pids.add(String.valueOf(service.getProperty(Constants.SERVICE_PID))));
    return pids;
  }

  @SuppressWarnings("JdkObsolete") // Config Admin takes a Dictionary
  private static byte[] copy(ConfigurationAdmin admin, Set<String> pids) throws IOException {
    List<Dictionary<String, Object>> copies = new ArrayList<>();
    for (Configuration each : all(admin)) {
      Dictionary<String, Object> values = each.getProperties();
      if (values != null && (pids.contains(each.getPid()) || pids.contains(each.getFactoryPid()))) {
        Dictionary<String, Object> copy = new Hashtable<>(FrameworkUtil.asMap(values));
        if (each.getPid().equals(Setting.PID)) {
          copy.remove(Setting.ISOLATE.key());
        }
        copies.add(copy);
      }
    }
    var bytes = new ByteArrayOutputStream();
    if (!copies.isEmpty()) {
      try (var out = new ObjectOutputStream(bytes)) {
        out.writeObject(copies);
      }
    }
    return bytes.toByteArray();
  }

  private static List<Configuration> all(ConfigurationAdmin admin) throws IOException {
    try {
      return Stream.ofNullable(admin.listConfigurations(null)).flatMap(Stream::of).toList();
    } catch (InvalidSyntaxException e) {
      throw new AssertionError("there is no filter", e);
    }
  }
}
