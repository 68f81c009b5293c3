package dev.pixmount.imageio;

import dev.pixmount.api.Frames;
import dev.pixmount.api.Image;
import dev.pixmount.api.ImageInfo;
import dev.pixmount.api.ImageRegistry;
import dev.pixmount.api.Layout;
import dev.pixmount.api.ReadOptions;
import dev.pixmount.api.Source;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.InputStream;
import java.util.Iterator;
import javax.imageio.IIOException;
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
  private final RegistryReaderSpi provider;
  private long start = -1;
  private @Nullable ImageInfo info;
  private String format;

  /** A frame that was decoded to tell its types, kept for the read that usually follows. */
  private @Nullable Image kept;

  private int keptIndex;

  RegistryReader(RegistryReaderSpi provider, ImageRegistry registry, String format) {
    super(provider);
    this.provider = provider;
    this.format = format;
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
    kept = null;
  }

  @Override
  public ImageReaderSpi getOriginatingProvider() {
    try {
      format = input == null ? format : getFormatName();
    } catch (IOException e) {
      // The next read reports it.
    }
    return provider.forFormat(format);
  }

  @Override
  public String getFormatName() throws IOException {
    return input != null ? probed().format() : format.isEmpty() ? super.getFormatName() : format;
  }

  @Override
  public int getNumImages(boolean allowSearch) throws IOException {
    if (seekForwardOnly && allowSearch) {
      throw new IllegalStateException("a search needs an input that can seek back");
    }
    return probed().frames();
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
    kept = frame(index);
    keptIndex = index;
    Image pixel =
        kept.layout() == Layout.INDEXED
            ? Image.of(1, 1, kept.palette(), new byte[1])
            : Image.of(1, 1, kept.layout(), new byte[kept.layout().pixelBytes()]);
    return ReadParamCopy.types(pixel.toBufferedImage(), kept.layout().isGray()).iterator();
  }

  @Override
  public @Nullable IIOMetadata getStreamMetadata() {
    return null;
  }

  @Override
  public @Nullable IIOMetadata getImageMetadata(int index) throws IOException {
    info(index);
    return null;
  }

  @Override
  public BufferedImage read(int index, @Nullable ImageReadParam param) throws IOException {
    clearAbortRequest();
    processImageStarted(index);
    Image frame = frame(index);
    kept = null;
    minIndex = seekForwardOnly ? index : minIndex;
    frame.warnings().forEach(this::processWarningOccurred);
    BufferedImage whole = frame.toBufferedImage();
    BufferedImage result =
        param == null || asksForAll(param) ? whole : select(whole, frame.layout().isGray(), param);
    if (abortRequested()) {
      processReadAborted();
    } else {
      processImageProgress(100);
      processImageComplete();
    }
    return result;
  }

  private static BufferedImage select(BufferedImage whole, boolean gray, ImageReadParam param)
      throws IIOException {
    BufferedImage part =
        getDestination(
            param,
            ReadParamCopy.types(whole, gray).iterator(),
            whole.getWidth(),
            whole.getHeight());
    var from = new Rectangle();
    var to = new Rectangle();
    computeRegions(param, whole.getWidth(), whole.getHeight(), part, from, to);
    if (choosesBands(param) || part.getColorModel().equals(whole.getColorModel())) {
      checkReadParamBandSettings(
          param, whole.getRaster().getNumBands(), part.getRaster().getNumBands());
      ReadParamCopy.bands(whole.getRaster(), from, part.getRaster(), to, param);
    } else {
      ReadParamCopy.colors(whole, from, part, to, param);
    }
    return part;
  }

  private static boolean choosesBands(ImageReadParam param) {
    return param.getSourceBands() != null || param.getDestinationBands() != null;
  }

  private static boolean asksForAll(ImageReadParam param) {
    return !choosesBands(param)
        && param.getSourceRegion() == null
        && param.getSourceXSubsampling() == 1
        && param.getSourceYSubsampling() == 1
        && param.getDestination() == null
        && param.getDestinationType() == null
        && param.getDestinationOffset().distance(0, 0) == 0;
  }

  /** Frames are decoded from the first each time, so that no lease outlives a call. */
  private Image frame(int index) throws IOException {
    if (kept != null && index == keptIndex) {
      return kept;
    }
    if (index == 0 && minIndex == 0) {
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
    if (index < minIndex || index >= probed().frames()) {
      throw new IndexOutOfBoundsException("there is no image " + index + " within reach");
    }
    return probed();
  }

  private ImageInfo probed() throws IOException {
    if (info == null) {
      info = registry.probe(rewound());
    }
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
