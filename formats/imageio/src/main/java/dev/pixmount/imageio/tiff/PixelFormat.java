package dev.pixmount.imageio.tiff;

import dev.pixmount.api.ImageException;
import dev.pixmount.api.Input;
import java.io.IOException;
import java.util.Arrays;

/** The samples of a page's pixels: their sizes, their type, and which of them are shown. */
final class PixelFormat {
  final Photometric photometric;
  final boolean floating;
  final boolean signed;
  final boolean premultiplied;

  private final int[] bits;

  /** The sample that is alpha, or -1. Other extra samples are spare, and are not shown. */
  private final int alpha;

  PixelFormat(Directory page, Input input) throws IOException {
    int samples = page.number(Tag.SAMPLES_PER_PIXEL, 1);
    if (samples < 1 || samples > 0xffff) {
      throw ImageException.malformed("the TIFF has " + samples + " samples a pixel");
    }
    photometric = Photometric.of(page, input);
    long[] sizes = page.numbers(Tag.BITS_PER_SAMPLE, samples);
    bits = new int[samples];
    Arrays.setAll(bits, i -> sizes.length == 0 ? 1 : (int) sizes[Math.min(i, sizes.length - 1)]);
    long type = sampleFormat(page.numbers(Tag.SAMPLE_FORMAT, samples));
    floating = type == 3;
    signed = type == 2 && !photometric.isLab();
    checkSizes();

    long[] extras = page.numbers(Tag.EXTRA_SAMPLES, samples - photometric.samples);
    int first = 0;
    while (first < extras.length && extras[first] != 1 && extras[first] != 2) {
      first++;
    }
    // Writers that forget the field mean alpha by their one extra sample.
    boolean unnamed = extras.length == 0 && samples == photometric.samples + 1;
    alpha = first < extras.length || unnamed ? photometric.samples + first : -1;
    premultiplied = first < extras.length && extras[first] == 1;
    checkAlpha();
  }

  int samples() {
    return bits.length;
  }

  int bits(int sample) {
    return bits[sample];
  }

  /** The bits in a pixel before a sample. */
  int bitsBefore(int sample) {
    return Arrays.stream(bits, 0, sample).sum();
  }

  /** Whether all samples have one size. */
  boolean isUniform() {
    return Arrays.stream(bits).allMatch(size -> size == bits[0]);
  }

  boolean hasAlpha() {
    return alpha >= 0;
  }

  /** The colour samples, and then alpha. */
  int[] shown() {
    int[] shown = new int[photometric.samples + (hasAlpha() ? 1 : 0)];
    Arrays.setAll(shown, i -> i < photometric.samples ? i : alpha);
    return shown;
  }

  private void checkAlpha() throws ImageException {
    if (premultiplied && (photometric.isLab() || photometric == Photometric.PALETTE)) {
      throw Photometric.refusal("associated alpha on Lab or palette colour");
    }
    // ImageMagick, which is what writes these, lets an opaque pixel's alpha overflow to zero.
    if (photometric == Photometric.PALETTE && hasAlpha() && bits[alpha] < 8) {
      throw Photometric.refusal("a palette and " + bits[alpha] + "-bit alpha");
    }
  }

  private void checkSizes() throws ImageException {
    for (int size : bits) {
      boolean known = floating ? size == 16 || size == 24 || size == 32 : size >= 1 && size <= 32;
      if (!known && size != 64) {
        throw Photometric.refusal(size + "-bit " + (floating ? "floats" : "samples"));
      }
    }
    if (!isUniform() && (floating || Arrays.stream(bits).anyMatch(size -> size > 32))) {
      throw Photometric.refusal("floats or 64-bit samples among samples of other sizes");
    }
    checkColors();
  }

  private void checkColors() throws ImageException {
    boolean coded = photometric.isLab() || photometric == Photometric.YCBCR;
    boolean fits = coded ? isUniform() && (bits[0] == 8 || bits[0] == 16) : bits[0] <= 16;
    if ((coded || photometric == Photometric.PALETTE) && (floating || !fits)) {
      throw Photometric.refusal(
          "%s colour in %s-bit %s"
              .formatted(
                  photometric.name().replace('_', ' '), bits[0], floating ? "floats" : "samples"));
    }
  }

  private static long sampleFormat(long[] formats) throws ImageException {
    for (long format : formats) {
      if (format != formats[0]) {
        throw Photometric.refusal("samples of several formats");
      }
      if (format > 4) {
        throw Photometric.refusal("complex samples");
      }
    }
    return formats.length > 0 ? formats[0] : 1;
  }
}
