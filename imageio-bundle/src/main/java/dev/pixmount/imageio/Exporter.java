package dev.pixmount.imageio;

import dev.pixmount.api.ImageRegistry;
import java.util.List;
import java.util.Map;
import javax.imageio.spi.IIORegistry;
import javax.imageio.spi.ImageReaderSpi;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Modified;
import org.osgi.service.component.annotations.Reference;

/** The way out. While the setting {@code imageio.export} is true, ImageIO asks Pixmount first. */
@Component(
    service = {},
    configurationPid = "dev.pixmount")
public final class Exporter {
  private static final String SETTING = "imageio.export";

  private final BundleContext context;
  private final IIORegistry global = IIORegistry.getDefaultInstance();
  private final ImageReaderSpi readers;

  /** Called by Declarative Services. */
  @Activate
  public Exporter(
      BundleContext context,
      Map<String, Object> configuration,
      @Reference ImageRegistry registry,
      @Reference Reentry reentry) {
    this.context = context;
    readers = new RegistryReaderSpi(registry, reentry);
    configure(configuration);
  }

  @Modified
  void configure(Map<String, Object> configuration) {
    Object setting =
        configuration.getOrDefault(SETTING, context.getProperty("pixmount." + SETTING));
    if (!Boolean.parseBoolean(String.valueOf(setting))) {
      withdraw();
    } else if (!global.contains(readers)) {
      List<ImageReaderSpi> others = Plugins.registered(ImageReaderSpi.class);
      global.registerServiceProvider(readers, ImageReaderSpi.class);
      others.forEach(other -> global.setOrdering(ImageReaderSpi.class, readers, other));
    }
  }

  @Deactivate
  void withdraw() {
    global.deregisterServiceProvider(readers, ImageReaderSpi.class);
  }
}
