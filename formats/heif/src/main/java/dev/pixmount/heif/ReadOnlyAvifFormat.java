package dev.pixmount.heif;

import dev.pixmount.api.Creator;
import dev.pixmount.api.Feature;
import dev.pixmount.api.ImageFormat;
import dev.pixmount.heif.container.Codec;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** The AVIF service, where the library has no encoder for it. */
@Component(service = Creator.class)
@ImageFormat(
    name = "avif",
    extensions = "avif",
    mediaTypes = "image/avif",
    signatures = {HeifCreator.AVIF, HeifCreator.ANY_CODEC},
    features = {Feature.ALPHA, Feature.PROFILE, Feature.EXIF, Feature.XMP})
public final class ReadOnlyAvifFormat extends HeifCreator {
  /** Called by Declarative Services. */
  @Activate
  public ReadOnlyAvifFormat(
      @Reference(target = "(&(reads.avif=true)(writes.avif=false))") LibHeif library) {
    super(library, Codec.AV1);
  }
}
