package dev.pixmount.jpg;

import dev.pixmount.api.Creator;
import dev.pixmount.api.Encoder;
import dev.pixmount.api.Feature;
import dev.pixmount.api.Frames;
import dev.pixmount.api.Image;
import dev.pixmount.api.ImageFormat;
import dev.pixmount.api.ImageInfo;
import dev.pixmount.api.Input;
import dev.pixmount.api.WriteOptions;
import dev.pixmount.jpg.jdk.JdkDecoder;
import dev.pixmount.jpg.lowpass.LowPassDecoder;
import dev.pixmount.jpg.markers.JpegFile;
import dev.pixmount.jpg.writing.JpegOptions;
import dev.pixmount.jpg.writing.JpegWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Optional;
import javax.imageio.spi.ImageWriterSpi;
import org.osgi.service.component.annotations.Component;

/** The JPEG service that works on every JVM. Each call has its own reader or writer. */
@Component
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
public final class JpegFormat implements Creator, Encoder {

  /** Called by Declarative Services. */
  public JpegFormat() {}

  @Override
  public ImageInfo probe(Input input) throws IOException {
    return JpegFile.probe(input);
  }

  @Override
  public Image create(Input input) throws IOException {
    JpegFile file = JpegFile.read(input);
    Optional<Image> small = LowPassDecoder.decode(input, file);
    return small.isPresent() ? small.get() : new JdkDecoder(input, file).decode();
  }

  @Override
  public List<String> encode(Frames frames, OutputStream out, WriteOptions options)
      throws IOException {
    return JpegWriter.write(
        frames, out, options, new JdkCompressor(JdkDecoder.plugin(ImageWriterSpi.class)));
  }

  @Override
  public long heapBytes(ImageInfo info, WriteOptions options) {
    return 2 * JpegWriter.heapBytes(info);
  }

  @Override
  public long nativeBytes(ImageInfo info, WriteOptions options) {
    return JpegWriter.compressorBytes(info, options);
  }
}
