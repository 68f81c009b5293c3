package dev.pixmount.example.qoi;

import dev.pixmount.api.Creator;
import dev.pixmount.api.Encoder;
import dev.pixmount.api.Feature;
import dev.pixmount.api.Frames;
import dev.pixmount.api.Image;
import dev.pixmount.api.ImageException;
import dev.pixmount.api.ImageFormat;
import dev.pixmount.api.ImageInfo;
import dev.pixmount.api.Input;
import dev.pixmount.api.Layout;
import dev.pixmount.api.Rows;
import dev.pixmount.api.WriteOptions;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.List;
import org.osgi.service.component.annotations.Component;

/** The QOI service. It keeps no state, so one instance serves all threads. */
@Component
@ImageFormat(
    name = "qoi",
    extensions = "qoi",
    mediaTypes = "image/qoi",
    signatures = "71 6F 69 66",
    features = Feature.ALPHA)
public final class QoiFormat implements Creator, Encoder {
  private static final long END_MARKER = 1;

  /** Called by Declarative Services. */
  public QoiFormat() {}

  @Override
  public ImageInfo probe(Input input) throws IOException {
    Header header = Header.read(new DataInputStream(input.open()));
    return ImageInfo.of(header.width(), header.height()).withAlpha(header.layout().hasAlpha());
  }

  @Override
  public Image create(Input input) throws IOException {
    var in = new DataInputStream(input.open());
    Header header = Header.read(in);
    int channels = header.layout().channels();
    Rows rows = input.rows(header.width(), header.height(), header.layout());
    ByteBuffer row = ByteBuffer.wrap(input.allocate((long) header.width() * channels + 1));
    var pixels = new PixelReader(in);
    try {
      for (int y = 0; y < header.height(); y++) {
        for (int x = 0; x < header.width(); x++) {
          row.putInt(x * channels, pixels.next()); // without alpha, the next pixel overwrites it
        }
        rows.add(row.array(), 0);
      }
    } catch (EOFException e) {
      input.tolerate(ImageException.truncated("the QOI file ends before its last pixel"));
    }
    return rows.finish();
  }

  @Override
  public List<String> encode(Frames frames, OutputStream out, WriteOptions options)
      throws IOException {
    Image image = frames.next().orElseThrow();
    var data = new DataOutputStream(out);
    new Header(image.width(), image.height(), image.hasAlpha() ? Layout.RGBA : Layout.RGB)
        .write(data);
    var pixels = new PixelWriter(data);
    for (ByteBuffer rgba = ByteBuffer.wrap(image.convert(Layout.RGBA).pixels());
        rgba.hasRemaining(); ) {
      pixels.add(rgba.getInt());
    }
    pixels.endRun();
    data.writeLong(END_MARKER);
    return List.of();
  }
}
