package dev.pixmount.registry.color;

import dev.pixmount.api.Image;
import dev.pixmount.api.ImageException;
import dev.pixmount.api.Layout;
import dev.pixmount.common.color.CodePoints;
import dev.pixmount.registry.memory.Memory;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Converts pixels from one profile to sRGB. */
public final class ToSrgb {
  /** For pixels without a profile, or with one that changes nothing. */
  public static final ToSrgb PLAIN = new ToSrgb(null);

  private final @Nullable Conversion operation;

  private ToSrgb(@Nullable Conversion operation) {
    this.operation = operation;
  }

  /** Throws a runtime exception if the profile is broken. */
  static ToSrgb load(byte[] profile, Layout layout) {
    Optional<CodePoints> hdr = CodePoints.in(profile).filter(CodePoints::isHighDynamicRange);
    if (hdr.isPresent() && layout != Layout.CMYK) {
      return new ToSrgb(new ToneMapper(hdr.get())::convert);
    }
    Conversion operation =
        layout.depth() == 8 ? quickest(profile) : new LittleCms(profile)::convert;
    Layout flat = layout == Layout.CMYK ? layout : Layout.of(layout.isGray(), false, 8);
    byte[] before = new byte[1024 * flat.channels()];
    new Random(0).nextBytes(before);
    byte[] after = new byte[1024 * target(flat).channels()];
    operation.convert(flat, before, after);
    boolean plain =
        flat != Layout.CMYK
            && IntStream.range(0, before.length)
                .allMatch(i -> Math.abs((before[i] & 0xff) - (after[i] & 0xff)) <= 1);
    return plain ? PLAIN : new ToSrgb(operation);
  }

  /** The pixels alone, without the image's metadata. Grey stays grey, and CMYK becomes RGB. */
  public Image apply(Image image, Memory memory) throws ImageException {
    Layout layout = image.layout();
    if (operation == null) {
      return layout == Layout.CMYK ? memory.convert(image, Layout.RGB) : image;
    }
    if (layout == Layout.INDEXED) {
      int[] palette = image.palette();
      ByteBuffer rgba = ByteBuffer.allocate(4 * palette.length);
      Arrays.stream(palette).forEach(argb -> rgba.putInt(Integer.rotateLeft(argb, 8)));
      Image colors = apply(Image.of(palette.length, 1, Layout.RGBA, rgba.array()), memory);
      Arrays.setAll(palette, i -> colors.argb(i, 0));
      return Image.of(image.width(), image.height(), palette, image.pixels());
    }
    byte[] out =
        memory.allocate((long) image.width() * image.height() * target(layout).pixelBytes());
    if (layout.hasAlpha()) {
      System.arraycopy(image.pixels(), 0, out, 0, out.length);
    }
    operation.convert(layout, image.pixels(), out);
    return Image.of(image.width(), image.height(), target(layout), out);
  }

  private static Conversion quickest(byte[] profile) {
    Optional<MatrixProfile> matrix = MatrixProfile.of(profile);
    if (matrix.isEmpty()) {
      return new LittleCms(profile)::convert;
    }
    return (layout, in, out) -> {
      if (layout == Layout.RGB || layout == Layout.RGBA) {
        matrix.get().convert(in, out, layout.pixelBytes());
      } else {
        new LittleCms(profile).convert(layout, in, out);
      }
    };
  }

  static Layout target(Layout layout) {
    return layout == Layout.CMYK ? Layout.RGB : layout;
  }

  /** Writes the colours of some pixels into another array, and leaves any alpha there as it is. */
  private interface Conversion {
    void convert(Layout layout, byte[] in, byte[] out);
  }
}
