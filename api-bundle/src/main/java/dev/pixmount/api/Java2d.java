package dev.pixmount.api;

import java.awt.Transparency;
import java.awt.color.ColorSpace;
import java.awt.color.ICC_ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.ComponentColorModel;
import java.awt.image.DataBuffer;
import java.awt.image.DataBufferInt;
import java.awt.image.DataBufferUShort;
import java.awt.image.IndexColorModel;
import java.awt.image.WritableRaster;
import java.nio.ByteBuffer;
import java.util.Arrays;

/** Copies pixels to and from {@link BufferedImage}; apart, so that AWT loads only on demand. */
final class Java2d {
  private Java2d() {}

  static BufferedImage to(Image image) {
    if (image.layout().depth() == 16) {
      return deep(image.convert(Layout.of(false, image.hasAlpha(), 16)));
    }
    return switch (image.layout()) {
      case INDEXED, GRAY -> indexed(image);
      default -> direct(image.convert(Layout.of(false, image.hasAlpha(), 8)));
    };
  }

  /** Grey goes through a palette because Java 2D takes its own grey type as linear light. */
  private static BufferedImage indexed(Image image) {
    int[] palette = image.palette();
    int[] colors = new int[256];
    boolean gray = image.layout().isGray();
    Arrays.setAll(
        colors, i -> i < palette.length ? palette[i] : 0xff000000 | (gray ? i * 0x010101 : 0));
    var model = new IndexColorModel(8, 256, colors, 0, image.hasAlpha(), -1, DataBuffer.TYPE_BYTE);
    var out =
        new BufferedImage(image.width(), image.height(), BufferedImage.TYPE_BYTE_INDEXED, model);
    out.getRaster().setDataElements(0, 0, image.width(), image.height(), image.pixels());
    return out;
  }

  private static BufferedImage direct(Image image) {
    int type = image.hasAlpha() ? BufferedImage.TYPE_INT_ARGB : BufferedImage.TYPE_INT_RGB;
    var out = new BufferedImage(image.width(), image.height(), type);
    int[] argb = ((DataBufferInt) out.getRaster().getDataBuffer()).getData();
    byte[] in = image.pixels();
    int step = image.layout().channels();
    for (int i = 0, at = 0; i < argb.length; i++, at += step) {
      int rgb = (in[at] & 0xff) << 16 | (in[at + 1] & 0xff) << 8 | (in[at + 2] & 0xff);
      argb[i] = step == 4 ? in[at + 3] << 24 | rgb : rgb;
    }
    return out;
  }

  private static BufferedImage deep(Image image) {
    var model =
        new ComponentColorModel(
            ColorSpace.getInstance(ColorSpace.CS_sRGB),
            image.hasAlpha(),
            false,
            image.hasAlpha() ? Transparency.TRANSLUCENT : Transparency.OPAQUE,
            DataBuffer.TYPE_USHORT);
    WritableRaster raster = model.createCompatibleWritableRaster(image.width(), image.height());
    short[] samples = ((DataBufferUShort) raster.getDataBuffer()).getData();
    ByteBuffer.wrap(image.pixels()).asShortBuffer().get(samples);
    return new BufferedImage(model, raster, false, null);
  }

  static Image from(BufferedImage image) {
    ColorModel model = image.getColorModel();
    if (model instanceof IndexColorModel indexed && indexed.getPixelSize() <= 8) {
      int[] palette = new int[indexed.getMapSize()];
      indexed.getRGBs(palette);
      palette = Arrays.copyOf(palette, Math.min(palette.length, 256));
      return Image.of(image.getWidth(), image.getHeight(), palette, samples(image, 1, 8));
    }
    boolean gray = model.getColorSpace().getType() == ColorSpace.TYPE_GRAY;
    int depth = model.getComponentSize(0);
    if (holdsPlainSamples(model, depth) && (gray || model.getColorSpace().isCS_sRGB())) {
      Layout layout = Layout.of(gray, model.hasAlpha(), depth);
      byte[] samples = samples(image, layout.channels(), depth);
      return Image.of(image.getWidth(), image.getHeight(), layout, samples);
    }
    boolean ink = model.getColorSpace().getType() == ColorSpace.TYPE_CMYK;
    return ink && holdsPlainSamples(model, depth) && depth == 8 && !model.hasAlpha()
        ? fromInk(image)
        : throughRgb(image);
  }

  private static Image fromInk(BufferedImage image) {
    Image cmyk = Image.of(image.getWidth(), image.getHeight(), Layout.CMYK, samples(image, 4, 8));
    return image.getColorModel().getColorSpace() instanceof ICC_ColorSpace space
        ? cmyk.withMetadata(Metadata.none().withProfile(space.getProfile().getData()))
        : cmyk;
  }

  private static boolean holdsPlainSamples(ColorModel model, int depth) {
    int type = model.getTransferType();
    return model instanceof ComponentColorModel
        && !model.isAlphaPremultiplied()
        && (type == DataBuffer.TYPE_BYTE || type == DataBuffer.TYPE_USHORT)
        && (depth == 8 || depth == 16)
        && Arrays.stream(model.getComponentSize()).allMatch(size -> size == depth);
  }

  private static byte[] samples(BufferedImage image, int channels, int depth) {
    int[] row = new int[image.getWidth() * channels];
    byte[] out = new byte[Math.multiplyExact(row.length * (depth / 8), image.getHeight())];
    for (int y = 0, at = 0; y < image.getHeight(); y++) {
      image.getRaster().getPixels(0, y, image.getWidth(), 1, row);
      for (int sample : row) {
        if (depth == 16) {
          out[at++] = (byte) (sample >> 8);
        }
        out[at++] = (byte) sample;
      }
    }
    return out;
  }

  private static Image throughRgb(BufferedImage image) {
    Layout layout = Layout.of(false, image.getColorModel().hasAlpha(), 8);
    int[] row = new int[image.getWidth()];
    byte[] out = new byte[Math.multiplyExact(row.length * layout.channels(), image.getHeight())];
    for (int y = 0, at = 0; y < image.getHeight(); y++) {
      image.getRGB(0, y, row.length, 1, row, 0, row.length);
      for (int argb : row) {
        out[at++] = (byte) (argb >> 16);
        out[at++] = (byte) (argb >> 8);
        out[at++] = (byte) argb;
        if (layout.hasAlpha()) {
          out[at++] = (byte) (argb >> 24);
        }
      }
    }
    return Image.of(image.getWidth(), image.getHeight(), layout, out);
  }
}
