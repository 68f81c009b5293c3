package dev.pixmount.imageio;

import dev.pixmount.api.Creator;
import dev.pixmount.api.Encoder;
import dev.pixmount.api.ImageFormat;
import dev.pixmount.imageio.bmp.BmpReader;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** BMP, read as browsers do and written by the JDK. */
@Component(
    service = {Creator.class, Encoder.class},
    property = JdkFormat.RANKING)
@ImageFormat(
    name = "bmp",
    extensions = "bmp",
    mediaTypes = "image/bmp",
    signatures = "42 4D ?? ?? ?? ?? ?? ?? ?? ?? ?? ?? ?? ?? ?? 00 00 00")
public final class BmpFormat extends JdkFormat {
  /** Called by Declarative Services. */
  @Activate
  public BmpFormat(@Reference Reentry reentry) {
    super("bmp", new BmpReader(), reentry);
  }
}
