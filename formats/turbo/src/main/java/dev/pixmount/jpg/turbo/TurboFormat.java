package dev.pixmount.jpg.turbo;

import dev.pixmount.api.Creator;
import dev.pixmount.api.Encoder;
import dev.pixmount.api.Feature;
import dev.pixmount.api.Frames;
import dev.pixmount.api.Image;
import dev.pixmount.api.ImageFormat;
import dev.pixmount.api.ImageInfo;
import dev.pixmount.api.Input;
import dev.pixmount.api.WriteOptions;
import dev.pixmount.common.settings.Setting;
import dev.pixmount.common.settings.SettingSources;
import dev.pixmount.jpg.lowpass.LowPassDecoder;
import dev.pixmount.jpg.markers.JpegFile;
import dev.pixmount.jpg.writing.JpegOptions;
import dev.pixmount.jpg.writing.JpegWriter;
import dev.pixmount.natives.BufferPool;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.propertytypes.ServiceRanking;

/** The faster JPEG service. It is published only while {@link UsableLibrary} has the library. */
@Component
@ServiceRanking(10)
@ImageFormat(
    name = "jpeg",
    aliases = "jpg",
    extensions = {"jpg", "jpeg", "jpe", "jfif"},
    mediaTypes = {"image/jpeg", "image/jpg", "image/pjpeg"},
    signatures = "FF D8 FF",
    features = {
      Feature.PROFILE,
      Feature.EXIF,
      Feature.XMP,
      Feature.DENSITY,
      Feature.TEXT,
      Feature.IPTC
    },
    options = {JpegOptions.QUALITY, JpegOptions.PROGRESSIVE, JpegOptions.SAMPLING})
public final class TurboFormat implements Creator, Encoder {
  private final TurboJpeg library;
  private final BufferPool buffers;

  /** Called by Declarative Services. */
  @Activate
  public TurboFormat(@Reference TurboJpeg library, BundleContext context) {
    this(library, new SettingSources(Map.of(), context::getProperty));
  }

  TurboFormat(TurboJpeg library, SettingSources settings) {
    this.library = library;
    buffers = new BufferPool(settings.number(Setting.MEMORY_BUDGET));
  }

  @Deactivate
  void close() {
    buffers.close();
  }

  @Override
  public ImageInfo probe(Input input) throws IOException {
    return JpegFile.probe(input);
  }

  @Override
  public Image create(Input input) throws IOException {
    JpegFile file = JpegFile.read(input);
    Optional<Image> small = LowPassDecoder.decode(input, file);
    return small.isPresent()
        ? small.get()
        : new TurboDecoder(library, buffers, input, file).decode();
  }

  @Override
  public List<String> encode(Frames frames, OutputStream out, WriteOptions options)
      throws IOException {
    return JpegWriter.write(
        frames,
        out,
        options,
        (image, top, rows, settings) -> library.compress(image, top, rows, settings, buffers));
  }

  @Override
  public long heapBytes(ImageInfo info, WriteOptions options) {
    return JpegWriter.heapBytes(info);
  }

  /** A copy of the pixels, and the compressed file. */
  @Override
  public long nativeBytes(ImageInfo info, WriteOptions options) {
    return 4L * info.width() * info.height() + JpegWriter.compressorBytes(info, options);
  }
}
