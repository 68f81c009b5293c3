package dev.pixmount.heif;

import dev.pixmount.api.Creator;
import dev.pixmount.api.Encoder;
import dev.pixmount.api.Feature;
import dev.pixmount.api.Frames;
import dev.pixmount.api.ImageFormat;
import dev.pixmount.api.ImageInfo;
import dev.pixmount.api.WriteOptions;
import dev.pixmount.heif.container.Codec;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** The AVIF service, where the library both reads and writes it. */
@Component(service = {Creator.class, Encoder.class})
@ImageFormat(
    name = "avif",
    extensions = "avif",
    mediaTypes = "image/avif",
    signatures = {HeifCreator.AVIF, HeifCreator.ANY_CODEC},
    features = {Feature.ALPHA, Feature.PROFILE, Feature.EXIF, Feature.XMP},
    options = {"quality=1..100", "effort=0..9"})
public final class AvifFormat extends HeifCreator implements Encoder {
  private final LibHeif library;

  /** Called by Declarative Services. */
  @Activate
  public AvifFormat(@Reference(target = "(&(reads.avif=true)(writes.avif=true))") LibHeif library) {
    super(library, Codec.AV1);
    this.library = library;
  }

  @Override
  public List<String> encode(Frames frames, OutputStream out, WriteOptions options)
      throws IOException {
    new AvifWriter(library, options)
        .write(frames.next().orElseThrow(), frames.info().metadata(), out);
    return List.of();
  }

  /** A copy in RGB, and the file. */
  @Override
  public long heapBytes(ImageInfo info, WriteOptions options) {
    return 5L * info.width() * info.height();
  }

  @Override
  public long nativeBytes(ImageInfo info, WriteOptions options) {
    return 48L * info.width() * info.height();
  }
}
