package dev.pixmount.imageio;

import dev.pixmount.api.Creator;
import dev.pixmount.api.ImageFormat;
import dev.pixmount.api.ImageRegistry;
import dev.pixmount.common.imageio.GlobalRegistry;
import dev.pixmount.common.settings.Setting;
import dev.pixmount.common.settings.SettingSources;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import javax.imageio.spi.ImageReaderSpi;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Modified;
import org.osgi.service.component.annotations.Reference;

/** The way out. While the setting {@code imageio.export} is true, ImageIO asks Pixmount first. */
@Component(
    service = {},
    configurationPid = Setting.PID)
public final class Exporter {

  private final BundleContext context;
  private final ImageRegistry registry;
  private final Reentry reentry;

  /** Made only when the export is switched on, since that loads ImageIO. */
  private @Nullable ImageReaderSpi readers;

  /** Called by Declarative Services. */
  @Activate
  public Exporter(
      BundleContext context,
      Map<String, Object> configuration,
      @Reference ImageRegistry registry,
      @Reference Reentry reentry) {
    this.context = context;
    this.registry = registry;
    this.reentry = reentry;
    configure(configuration);
  }

  @Modified
  void configure(Map<String, Object> configuration) {
    if (!Boolean.parseBoolean(
        new SettingSources(configuration, context::getProperty).value(Setting.EXPORT))) {
      withdraw();
    } else if (readers == null) {
      var ours = new RegistryReaderSpi(registry, reentry, this::ownFormats);
      List<ImageReaderSpi> others = GlobalRegistry.all(ImageReaderSpi.class);
      GlobalRegistry.get().registerServiceProvider(ours, ImageReaderSpi.class);
      others.forEach(other -> GlobalRegistry.get().setOrdering(ImageReaderSpi.class, ours, other));
      readers = ours;
    }
  }

  /** The formats that have a creator which is no ImageIO plug-in. */
  private Set<String> ownFormats() {
    try {
      return context
          .getServiceReferences(Creator.class, "(!(" + PluginTracker.EXTENDER_ID + "=*))")
          .stream()
          .filter(service -> !context.getBundle().equals(service.getBundle()))
          .map(service -> String.valueOf(service.getProperty(ImageFormat.PREFIX_ + "name")))
          .collect(Collectors.toSet());
    } catch (InvalidSyntaxException e) {
      throw new IllegalStateException(e);
    }
  }

  @Deactivate
  void withdraw() {
    if (readers != null) {
      GlobalRegistry.get().deregisterServiceProvider(readers, ImageReaderSpi.class);
      readers = null;
    }
  }
}
