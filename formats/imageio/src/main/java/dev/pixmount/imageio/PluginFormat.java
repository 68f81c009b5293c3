package dev.pixmount.imageio;

import dev.pixmount.api.Creator;
import dev.pixmount.api.Encoder;
import dev.pixmount.api.Frames;
import dev.pixmount.api.Image;
import dev.pixmount.api.ImageException;
import dev.pixmount.api.ImageException.Kind;
import dev.pixmount.api.ImageInfo;
import dev.pixmount.api.Input;
import dev.pixmount.api.Layout;
import dev.pixmount.api.Limit;
import dev.pixmount.api.WriteOptions;
import dev.pixmount.imageio.tiff.TiffReader;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.ComponentColorModel;
import java.awt.image.IndexColorModel;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Locale;
import javax.imageio.IIOException;
import javax.imageio.ImageReadParam;
import javax.imageio.ImageReader;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriter;
import javax.imageio.spi.ImageReaderSpi;
import javax.imageio.spi.ImageWriterSpi;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/**
 * A plug-in as a format. A file's images are its pages, and the registry probes before it reads.
 */
final class PluginFormat implements Creator, Encoder {
  private static final int COUNTING_PASSES = 4;
  private static final int COUNTING_BYTES = 1 << 16;

  private final Plugin plugin;
  private final Reentry reentry;

  PluginFormat(Plugin plugin, Reentry reentry) {
    this.plugin = plugin;
    this.reentry = reentry;
  }

  @Override
  public ImageInfo probe(Input input) throws IOException {
    if (readsTiff()) {
      return asTiff(input, tiff -> tiff.probe(input));
    }
    int pages = countPages(input);
    int index = Math.min(input.page(), pages) - 1;
    return read(
        input,
        reader -> {
          if (reader.getWidth(index) <= 0 || reader.getHeight(index) <= 0) {
            throw ImageException.malformed("the picture's width or height is not positive");
          }
          ImageInfo info = ImageInfo.of(reader.getWidth(index), reader.getHeight(index));
          ColorModel colors = reader.getImageTypes(index).next().getColorModel();
          return info.withDepth(Math.max(1, colors.getComponentSize(0)))
              .withAlpha(colors.hasAlpha())
              .withPages(pages);
        });
  }

  @Override
  public Image create(Input input) throws IOException {
    if (readsTiff()) {
      return asTiff(input, tiff -> tiff.create(input));
    }
    int index = input.page() - 1;
    int pages = countPages(input);
    if (index == 0 && pages > 1) {
      input.warn("only the first of the file's " + pages + " pages is read");
    }
    return read(
        input,
        reader -> {
          input.check(Limit.PIXELS, (long) reader.getWidth(index) * reader.getHeight(index));
          input.check(Limit.PIXELS, tilePixels(reader, index));
          input.reserve(decodingBytes(reader, index), 0);
          return StoredSamples.of(readImage(reader, index));
        });
  }

  private boolean readsTiff() {
    return plugin.name().equals("tiff") || plugin.name().equals("bigtiff");
  }

  /** A plug-in for TIFF only decompresses, so that a file's limits and colours stay the same. */
  private <T> T asTiff(Input input, Step<Creator, T> step) throws IOException {
    return reentry.inPlugin(
        () -> {
          ImageReaderSpi spi = claimant(input);
          return step.take(new TiffReader(() -> spi));
        });
  }

  /** Counting may read the file only a few times over, since its images may be in a circle. */
  private int countPages(Input input) throws IOException {
    return reentry.inPlugin(
        () -> {
          ImageReader reader = claimant(input).createReaderInstance();
          try (var stream = new InputAsStream(input)) {
            stream.allow(COUNTING_PASSES * stream.length() + COUNTING_BYTES);
            reader.setInput(stream, false, true);
            return Math.max(1, reader.getNumImages(true));
          } catch (IOException | RuntimeException e) {
            input.checkpoint();
            return 1; // what is wrong past the first image does not spoil it
          } finally {
            reader.dispose();
          }
        });
  }

  /**
   * Some readers copy premultiplied samples as they are into a picture that they call straight,
   * unless they are asked for the file's own type.
   */
  private static BufferedImage readImage(ImageReader reader, int index) throws IOException {
    ImageReadParam settings = reader.getDefaultReadParam();
    ImageTypeSpecifier stored = reader.getRawImageType(index);
    if (stored != null && stored.getColorModel().isAlphaPremultiplied()) {
      settings.setDestinationType(stored);
    }
    return reader.read(index, settings);
  }

  @Override
  public List<String> encode(Frames frames, OutputStream out, WriteOptions options)
      throws IOException {
    Image image = frames.next().orElseThrow();
    out.write(reentry.inPlugin(() -> write(plugin.writer().orElseThrow(), image)));
    return List.of();
  }

  /** The picture as ints and as bytes, and the file in a cache and in an array. */
  @Override
  public long heapBytes(ImageInfo info, WriteOptions options) {
    return 5L
        * info.width()
        * info.height()
        * Layout.of(false, info.hasAlpha(), info.depth()).pixelBytes();
  }

  /** The plug-in's picture, one of its tiles, and our copy. */
  private static long decodingBytes(ImageReader reader, int index) throws IOException {
    ColorModel colors = reader.getImageTypes(index).next().getColorModel();
    long pixels = (long) reader.getWidth(index) * reader.getHeight(index);
    long tile = tilePixels(reader, index);
    int bits = colors.getPixelSize();
    boolean plain = colors instanceof ComponentColorModel || colors instanceof IndexColorModel;
    return (pixels + tile) * bits / 8 + pixels * (plain ? (bits + 7) / 8 : 4);
  }

  /** A tile may be larger than its picture. */
  private static long tilePixels(ImageReader reader, int index) throws IOException {
    return reader.isImageTiled(index)
        ? (long) reader.getTileWidth(index) * reader.getTileHeight(index)
        : 0;
  }

  static byte[] write(ImageWriterSpi spi, Image image) throws IOException {
    BufferedImage picture = asMostWritersTakeIt(spi, image);
    var bytes = new ByteArrayOutputStream();
    ImageWriter writer = spi.createWriterInstance();
    try (var stream = new MemoryCacheImageOutputStream(bytes)) {
      writer.setOutput(stream);
      writer.write(picture);
      stream.seek(stream.length()); // closing writes out only what lies before the position
    } catch (IIOException | IllegalArgumentException e) {
      throw ImageException.unsupported(
          Plugin.nameOf(spi) + " cannot hold the picture: " + e.getMessage());
    } finally {
      writer.dispose();
    }
    return bytes.toByteArray();
  }

  /** Interleaved bytes are the one layout that nearly every writer knows. */
  private static BufferedImage asMostWritersTakeIt(ImageWriterSpi spi, Image image)
      throws ImageException {
    BufferedImage picture =
        image.convert(Layout.of(false, image.hasAlpha(), image.layout().depth())).toBufferedImage();
    if (image.layout().depth() == 8) {
      var bytes =
          new BufferedImage(
              image.width(),
              image.height(),
              image.hasAlpha() ? BufferedImage.TYPE_4BYTE_ABGR : BufferedImage.TYPE_3BYTE_BGR);
      bytes.setData(picture.getRaster());
      picture = bytes;
    }
    if (!spi.canEncodeImage(picture)) {
      throw ImageException.unsupported(Plugin.nameOf(spi) + " cannot hold this kind of picture");
    }
    return picture;
  }

  private <T> T read(Input input, Step<ImageReader, T> step) throws IOException {
    return reentry.inPlugin(
        () -> {
          ImageReader reader = claimant(input).createReaderInstance();
          try (var stream = new InputAsStream(input)) {
            reader.addIIOReadWarningListener((source, warning) -> input.warn(warning));
            reader.setInput(stream);
            return step.take(reader);
          } catch (IIOException e) {
            throw explain(e);
          } finally {
            reader.dispose();
          }
        });
  }

  private ImageReaderSpi claimant(Input input) throws IOException {
    ImageReaderSpi spi = plugin.reader().orElseThrow();
    if (!claims(spi, input)) {
      throw new ImageException(Kind.UNKNOWN_FORMAT, "this is no " + plugin.name());
    }
    return spi;
  }

  private static IOException explain(IIOException failure) {
    String message = String.valueOf(failure.getMessage());
    if (failure.getCause() instanceof EOFException cutOff) {
      return cutOff;
    }
    return message.toLowerCase(Locale.ROOT).contains("support")
        ? ImageException.unsupported(message)
        : failure;
  }

  private static boolean claims(ImageReaderSpi spi, Input input) throws IOException {
    try (var stream = new InputAsStream(input)) {
      return spi.canDecodeInput(stream);
    } catch (EOFException | IIOException | RuntimeException e) {
      return false; // some plug-ins answer "not mine" by stumbling
    }
  }

  private interface Step<R, T> {
    T take(R reader) throws IOException;
  }
}
