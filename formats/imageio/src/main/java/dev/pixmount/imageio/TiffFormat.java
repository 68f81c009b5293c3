package dev.pixmount.imageio;

import dev.pixmount.api.Creator;
import dev.pixmount.api.Encoder;
import dev.pixmount.api.Feature;
import dev.pixmount.api.ImageFormat;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** TIFF, with the JDK's codec. */
@Component(
    service = {Creator.class, Encoder.class},
    property = JdkFormat.RANKING)
@ImageFormat(
    name = "tiff",
    aliases = "tif",
    extensions = {"tif", "tiff"},
    mediaTypes = "image/tiff",
    signatures = {"49 49 2A 00", "4D 4D 00 2A"},
    features = {Feature.ALPHA, Feature.DEEP_COLOR})
public final class TiffFormat extends JdkFormat {
  /** Called by Declarative Services. */
  @Activate
  public TiffFormat(@Reference Reentry reentry) {
    super("tiff", reentry);
  }
}
