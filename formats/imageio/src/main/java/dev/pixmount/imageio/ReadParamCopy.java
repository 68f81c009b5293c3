package dev.pixmount.imageio;

import java.awt.Rectangle;
import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.Raster;
import java.awt.image.WritableRaster;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageReadParam;
import javax.imageio.ImageTypeSpecifier;

/** Copies the pixels and bands that an {@link ImageReadParam} selects into a destination. */
final class ReadParamCopy {
  private ReadParamCopy() {}

  /** The types that a picture can be read as; the first is its own. */
  static List<ImageTypeSpecifier> types(BufferedImage own, boolean gray) {
    boolean alpha = own.getColorModel().hasAlpha();
    IntStream others =
        IntStream.concat(
            gray && !alpha
                ? IntStream.of(BufferedImage.TYPE_BYTE_GRAY, BufferedImage.TYPE_USHORT_GRAY)
                : IntStream.empty(),
            IntStream.of(
                BufferedImage.TYPE_3BYTE_BGR,
                BufferedImage.TYPE_INT_RGB,
                BufferedImage.TYPE_INT_BGR,
                BufferedImage.TYPE_4BYTE_ABGR,
                BufferedImage.TYPE_INT_ARGB));
    return Stream.concat(
            Stream.of(
                new ImageTypeSpecifier(
                    own.getColorModel(), own.getSampleModel().createCompatibleSampleModel(1, 1))),
            others
                .filter(type -> type != own.getType())
                .mapToObj(ImageTypeSpecifier::createFromBufferedImageType))
        .toList();
  }

  /** Copies whole colours, into whatever model the destination has. */
  static void colors(
      BufferedImage whole, Rectangle from, BufferedImage part, Rectangle to, ImageReadParam param) {
    // Java 2D would take its grey for linear light, where ImageIO's readers store it as it comes.
    boolean gray =
        part.getColorModel().getColorSpace().getType() == ColorSpace.TYPE_GRAY
            && part.getRaster().getNumBands() == 1;
    int grayBits = part.getSampleModel().getSampleSize(0);
    for (int y = 0; y < to.height; y++) {
      for (int x = 0; x < to.width; x++) {
        int argb =
            whole.getRGB(
                from.x + x * param.getSourceXSubsampling(),
                from.y + y * param.getSourceYSubsampling());
        if (gray) {
          int luma =
              (299 * (argb >> 16 & 0xff) + 587 * (argb >> 8 & 0xff) + 114 * (argb & 0xff) + 500)
                  / 1000;
          part.getRaster().setSample(to.x + x, to.y + y, 0, rescale(luma, 8, grayBits));
        } else {
          part.setRGB(to.x + x, to.y + y, argb);
        }
      }
    }
  }

  /** Copies samples, band for band. */
  static void bands(
      Raster whole, Rectangle from, WritableRaster part, Rectangle to, ImageReadParam param) {
    int[] sources =
        Objects.requireNonNullElse(
            param.getSourceBands(), IntStream.range(0, whole.getNumBands()).toArray());
    int[] targets =
        Objects.requireNonNullElse(
            param.getDestinationBands(), IntStream.range(0, part.getNumBands()).toArray());
    for (int band = 0; band < sources.length; band++) {
      int bits = whole.getSampleModel().getSampleSize(sources[band]);
      int targetBits = part.getSampleModel().getSampleSize(targets[band]);
      for (int y = 0; y < to.height; y++) {
        for (int x = 0; x < to.width; x++) {
          int sample =
              whole.getSample(
                  from.x + x * param.getSourceXSubsampling(),
                  from.y + y * param.getSourceYSubsampling(),
                  sources[band]);
          part.setSample(to.x + x, to.y + y, targets[band], rescale(sample, bits, targetBits));
        }
      }
    }
  }

  private static int rescale(int sample, int bits, int targetBits) {
    long max = (1L << bits) - 1;
    return (int) ((sample * ((1L << targetBits) - 1) + max / 2) / max);
  }
}
