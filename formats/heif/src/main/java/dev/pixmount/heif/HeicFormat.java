package dev.pixmount.heif;

import dev.pixmount.api.Creator;
import dev.pixmount.api.Feature;
import dev.pixmount.api.ImageFormat;
import dev.pixmount.heif.container.Codec;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** The HEIC service. It is published only while the library has a decoder for it. */
@Component(service = Creator.class)
@ImageFormat(
    name = "heic",
    aliases = "heif",
    extensions = {"heic", "heif", "hif"},
    mediaTypes = {"image/heic", "image/heif"},
    signatures = {
      HeifCreator.BRAND + "68 65 69",
      HeifCreator.BRAND + "68 65 76",
      HeifCreator.ANY_CODEC
    },
    features = {Feature.ALPHA, Feature.DEEP_COLOR, Feature.PROFILE, Feature.EXIF, Feature.XMP})
public final class HeicFormat extends HeifCreator {
  /** Called by Declarative Services. */
  @Activate
  public HeicFormat(@Reference(target = "(reads.heic=true)") LibHeif library) {
    super(library, Codec.HEVC);
  }
}
