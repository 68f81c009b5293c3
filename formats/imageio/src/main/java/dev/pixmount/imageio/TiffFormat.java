package dev.pixmount.imageio;

import dev.pixmount.api.Creator;
import dev.pixmount.api.Encoder;
import dev.pixmount.api.Feature;
import dev.pixmount.api.ImageFormat;
import dev.pixmount.imageio.tiff.TiffReader;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** TIFF, read with TwelveMonkeys and written by the JDK. */
@Component(
    service = {Creator.class, Encoder.class},
    property = JdkFormat.RANKING)
@ImageFormat(
    name = "tiff",
    aliases = "tif",
    extensions = {"tif", "tiff"},
    mediaTypes = "image/tiff",
    signatures = {"49 49 2A 00", "4D 4D 00 2A", "49 49 2B 00", "4D 4D 00 2B"},
    features = {Feature.ALPHA, Feature.DEEP_COLOR})
public final class TiffFormat extends JdkFormat {
  /** Called by Declarative Services. */
  @Activate
  public TiffFormat(@Reference Reentry reentry) {
    super("tiff", new TiffReader(), reentry);
  }
}
