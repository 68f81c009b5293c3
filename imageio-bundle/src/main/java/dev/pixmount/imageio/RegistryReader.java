package dev.pixmount.imageio;

import dev.pixmount.api.Frames;
import dev.pixmount.api.Image;
import dev.pixmount.api.ImageInfo;
import dev.pixmount.api.ImageRegistry;
import dev.pixmount.api.ReadOptions;
import dev.pixmount.api.Source;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.InputStream;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import javax.imageio.ImageReadParam;
import javax.imageio.ImageReader;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.spi.ImageReaderSpi;
import javax.imageio.stream.ImageInputStream;
import org.jspecify.annotations.Nullable;

/** Gives ImageIO the registry's pictures: upright, in sRGB, and composited. It has no metadata. */
final class RegistryReader extends ImageReader {
  private final ImageRegistry registry;
  private long start = -1;
  private @Nullable ImageInfo info;

  RegistryReader(ImageReaderSpi provider, ImageRegistry registry) {
    super(provider);
    this.registry = registry;
  }

  static Source source(ImageInputStream stream, long start) throws IOException {
    stream.seek(start);
    return Source.of(
        new InputStream() {
          @Override
          public int read() throws IOException {
            return stream.read();
          }

          @Override
          public int read(byte[] bytes, int offset, int length) throws IOException {
            return stream.read(bytes, offset, length);
          }
        });
  }

  @Override
  public void setInput(@Nullable Object stream, boolean seekForwardOnly, boolean ignoreMetadata) {
    super.setInput(stream, seekForwardOnly, ignoreMetadata);
    start = -1;
    info = null;
  }

  @Override
  public String getFormatName() throws IOException {
    return input == null ? super.getFormatName() : info(0).format();
  }

  @Override
  public int getNumImages(boolean allowSearch) throws IOException {
    return info(0).frames();
  }

  @Override
  public int getWidth(int index) throws IOException {
    return info(index).width();
  }

  @Override
  public int getHeight(int index) throws IOException {
    return info(index).height();
  }

  @Override
  public Iterator<ImageTypeSpecifier> getImageTypes(int index) throws IOException {
    int type = info(index).hasAlpha() ? BufferedImage.TYPE_INT_ARGB : BufferedImage.TYPE_INT_RGB;
    return List.of(ImageTypeSpecifier.createFromBufferedImageType(type)).iterator();
  }

  @Override
  public @Nullable IIOMetadata getStreamMetadata() {
    return null;
  }

  @Override
  public @Nullable IIOMetadata getImageMetadata(int index) {
    return null;
  }

  @Override
  public BufferedImage read(int index, @Nullable ImageReadParam param) throws IOException {
    BufferedImage whole = frame(index).toBufferedImage();
    if (param == null || asksForAll(param)) {
      return whole;
    }
    BufferedImage part =
        getDestination(param, getImageTypes(index), whole.getWidth(), whole.getHeight());
    var from = new Rectangle();
    var to = new Rectangle();
    computeRegions(param, whole.getWidth(), whole.getHeight(), part, from, to);
    for (int y = 0; y < to.height; y++) {
      for (int x = 0; x < to.width; x++) {
        part.setRGB(
            to.x + x,
            to.y + y,
            whole.getRGB(
                from.x + x * param.getSourceXSubsampling(),
                from.y + y * param.getSourceYSubsampling()));
      }
    }
    return part;
  }

  private static boolean asksForAll(ImageReadParam param) {
    return param.getSourceRegion() == null
        && param.getSourceXSubsampling() == 1
        && param.getSourceYSubsampling() == 1
        && param.getDestination() == null
        && param.getDestinationType() == null
        && param.getDestinationOffset().distance(0, 0) == 0;
  }

  /** Frames are decoded from the first each time, so that no lease outlives a call. */
  private Image frame(int index) throws IOException {
    if (index == 0) {
      return registry.create(rewound());
    }
    info(index);
    try (Frames frames = registry.frames(rewound(), ReadOptions.defaults())) {
      for (int i = 0; i < index; i++) {
        frames.next();
      }
      return frames.next().orElseThrow();
    }
  }

  private ImageInfo info(int index) throws IOException {
    if (info == null) {
      info = registry.probe(rewound());
    }
    Objects.checkIndex(index, info.frames());
    return info;
  }

  private Source rewound() throws IOException {
    if (!(input instanceof ImageInputStream stream)) {
      throw new IllegalStateException("the reader has no input");
    }
    start = start < 0 ? stream.getStreamPosition() : start;
    return source(stream, start);
  }
}
