package dev.pixmount.imageio.tiff;

import dev.pixmount.api.Image;
import dev.pixmount.api.ImageException;
import dev.pixmount.api.ImageInfo;
import dev.pixmount.api.Input;
import dev.pixmount.api.Layout;
import dev.pixmount.api.Metadata;
import dev.pixmount.api.Rows;
import java.io.IOException;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.function.Consumer;

/** Makes rows of pixels from rows of samples, by what the samples mean. */
final class Painter {
  /** The colour samples of a row, and last its alpha, for the caller to fill. */
  final char[][] channels;

  private final PixelFormat format;
  private final Photometric photometric;
  private final Layout layout;
  private final int[] palette;
  private final Consumer<char[][]> toRgb;
  private final Metadata metadata;
  private final Rows rows;
  private final byte[] row;
  private final boolean swapsBytes;

  /** The photometric interpretation is that of the samples once they are decompressed. */
  Painter(Directory page, PixelFormat format, Photometric photometric, ImageInfo info, Input input)
      throws IOException {
    this.format = format;
    this.photometric = photometric;
    layout = layout(info.metadata().profile().isPresent());
    swapsBytes = layout.depth() == 16 && page.file().order().equals(ByteOrder.LITTLE_ENDIAN);
    int count = Math.max(format.shown().length, layout.channels());
    input.reserve((2L * count + 8) * info.width(), 0);
    row = input.allocate((long) info.width() * layout.pixelBytes());
    channels = new char[count][info.width()];
    palette = photometric == Photometric.PALETTE ? colorMap(page) : grays();
    boolean converted =
        photometric.isLab() || (photometric == Photometric.CMYK && format.hasAlpha());
    metadata = converted ? info.metadata().withProfile(new byte[0]) : info.metadata();
    toRgb = conversion(page, info.metadata(), input);
    rows =
        layout == Layout.INDEXED
            ? input.rows(info.width(), info.height(), palette)
            : input.rows(info.width(), info.height(), layout);
  }

  /** Whether the samples, if a pixel's lie together, are those of its layout. */
  boolean takesStoredPixels() {
    return (photometric == Photometric.RGB
            || photometric == Photometric.BLACK_IS_ZERO
            || layout == Layout.CMYK)
        && format.isUniform()
        && format.bits(0) == layout.depth()
        && !format.floating
        && format.samples() == layout.channels()
        && !format.signed
        && !format.premultiplied;
  }

  /** Adds a row of such pixels, from pieces that lie side by side. */
  void paintStored(byte[][] pieces, int y, int pieceRowBytes) throws IOException {
    if (pieces.length == 1 && !swapsBytes) {
      rows.add(pieces[0], y * pieceRowBytes);
      return;
    }
    for (int i = 0; i < pieces.length; i++) {
      int at = i * pieceRowBytes;
      System.arraycopy(
          pieces[i], y * pieceRowBytes, row, at, Math.min(pieceRowBytes, row.length - at));
    }
    if (swapsBytes) {
      Words.swapPairs(row);
    }
    rows.add(row, 0);
  }

  /** Adds the row that is in the channels. */
  void paint() throws IOException {
    if (layout == Layout.INDEXED) {
      int shift = photometric.isGray() ? 16 - format.bits(0) : 0;
      char[] indexes = channels[0];
      for (int x = 0; x < row.length; x++) {
        row[x] = (byte) (indexes[x] >> shift);
      }
    } else {
      // Inks and greys are multiplied by alpha as they are stored, luma and chroma as RGB.
      boolean coded = photometric == Photometric.YCBCR;
      if (format.premultiplied && !coded) {
        divideByAlpha();
      }
      toRgb.accept(channels);
      if (format.premultiplied && coded) {
        divideByAlpha();
      }
      for (int c = 0; c < layout.channels(); c++) {
        boolean alpha = layout.hasAlpha() && c == layout.channels() - 1;
        interleave(channels[alpha ? channels.length - 1 : c], c);
      }
    }
    rows.add(row, 0);
  }

  Image finish() throws IOException {
    return rows.finish().withMetadata(metadata);
  }

  private Layout layout(boolean profiled) {
    int bits = format.bits(0);
    boolean alpha = format.hasAlpha();
    if (photometric == Photometric.PALETTE) {
      return alpha || bits > 8 ? Layout.of(false, alpha, 8) : Layout.INDEXED;
    }
    if (photometric == Photometric.CMYK) {
      return alpha ? Layout.RGBA : Layout.CMYK;
    }
    return photometric.isGray() && bits < 8 && !alpha && !profiled
        ? Layout.INDEXED
        : Layout.of(photometric.isGray(), alpha, bits);
  }

  private Consumer<char[][]> conversion(Directory page, Metadata stored, Input input)
      throws IOException {
    return switch (photometric) {
      case WHITE_IS_ZERO -> Painter::invert;
      case PALETTE -> this::lookUp;
      case CIE_LAB, ICC_LAB -> new Lab(page, format)::toRgb;
      case YCBCR -> {
        YCbCr colors = YCbCr.of(page, format.bits(0));
        yield samples -> colors.toRgb(samples, format.bits(0) == 8 ? 0x101 : 1);
      }
      case CMYK -> format.hasAlpha() ? new Inks(stored.profile(), input)::toRgb : samples -> {};
      case BLACK_IS_ZERO, RGB -> samples -> {};
    };
  }

  private int[] grays() {
    int[] grays = new int[layout == Layout.INDEXED ? 1 << format.bits(0) : 0];
    int top = grays.length - 1;
    int flip = photometric == Photometric.WHITE_IS_ZERO ? 0xffffff : 0;
    Arrays.setAll(grays, i -> 0xff000000 | (((i * 255 + top / 2) / top * 0x010101) ^ flip));
    return grays;
  }

  /** Some writers fill the map with 8-bit values, which then all fit in the low byte. */
  private int[] colorMap(Directory page) throws IOException {
    int[] colors = new int[1 << format.bits(0)];
    long[] map = page.numbers(Tag.COLOR_MAP, 3 << 16);
    int size = map.length / 3;
    if (size == 0) {
      throw ImageException.malformed(Tag.COLOR_MAP.label() + " is missing");
    }
    int shift = Arrays.stream(map).allMatch(value -> value < 256) ? 0 : 8;
    for (int i = 0; i < colors.length; i++) {
      colors[i] = 0xff000000;
      for (int c = 0; c < 3 && i < size; c++) {
        colors[i] |= (int) (map[c * size + i] >> shift & 0xff) << (16 - 8 * c);
      }
    }
    return colors;
  }

  private void lookUp(char[][] samples) {
    for (int x = 0; x < samples[0].length; x++) {
      int color = palette[samples[0][x]];
      for (int c = 0; c < 3; c++) {
        samples[c][x] = (char) ((color >> (16 - 8 * c) & 0xff) * 0x101);
      }
    }
  }

  private static void invert(char[][] samples) {
    char[] gray = samples[0];
    for (int x = 0; x < gray.length; x++) {
      gray[x] = (char) ~gray[x];
    }
  }

  private void divideByAlpha() {
    char[] alpha = channels[channels.length - 1];
    for (int c = 0; c < photometric.samples; c++) {
      char[] color = channels[c];
      for (int x = 0; x < color.length; x++) {
        color[x] = (char) (alpha[x] == 0 ? 0 : Math.min(0xffff, color[x] * 0xffffL / alpha[x]));
      }
    }
  }

  private void interleave(char[] channel, int position) {
    int step = layout.pixelBytes();
    if (layout.depth() == 8) {
      for (int x = 0, at = position; x < channel.length; x++, at += step) {
        row[at] = (byte) ((channel[x] * 255 + 32895) >> 16); // divides by 257, and rounds
      }
    } else {
      for (int x = 0, at = 2 * position; x < channel.length; x++, at += step) {
        row[at] = (byte) (channel[x] >> 8);
        row[at + 1] = (byte) channel[x];
      }
    }
  }
}
