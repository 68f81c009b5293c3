package dev.pixmount.imageio.tiff;

import dev.pixmount.api.Input;
import dev.pixmount.common.color.IccTags;
import java.awt.color.CMMException;
import java.awt.color.ColorSpace;
import java.awt.color.ICC_Profile;
import java.awt.color.ProfileDataException;
import java.awt.image.ColorConvertOp;
import java.awt.image.DataBuffer;
import java.awt.image.Raster;
import java.awt.image.WritableRaster;
import java.nio.ByteBuffer;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** CMYK to sRGB for a picture with alpha, since the registry takes inks only without it. */
final class Inks {
  private static final int CLASS_AT = 12;

  private final @Nullable ColorConvertOp transform;

  Inks(Optional<byte[]> profile, Input input) {
    transform = profile.map(Inks::transform).orElse(null);
    if (profile.isPresent() && transform == null) {
      input.warn("the TIFF's profile is broken or not for CMYK, and is ignored");
    }
  }

  /** Converts the first four channels, in place, to the first three. */
  void toRgb(char[][] channels) {
    int width = channels[0].length;
    if (transform == null) {
      for (int c = 0; c < 3; c++) {
        for (int x = 0; x < width; x++) {
          channels[c][x] = (char) ((0xffffL - channels[c][x]) * (0xffff - channels[3][x]) / 0xffff);
        }
      }
      return;
    }
    WritableRaster inks = row(width, 4);
    for (int i = 0; i < 4 * width; i++) {
      inks.getDataBuffer().setElem(i, channels[i % 4][i / 4] >> 8);
    }
    DataBuffer rgb = transform.filter(inks, row(width, 3)).getDataBuffer();
    for (int i = 0; i < 3 * width; i++) {
      channels[i % 3][i / 3] = (char) (rgb.getElem(i) * 0x101);
    }
  }

  private static @Nullable ColorConvertOp transform(byte[] profile) {
    byte[] bytes = profile.clone();
    if (bytes.length >= CLASS_AT + 4
        && ByteBuffer.wrap(bytes).getInt(CLASS_AT) == IccTags.code("prtr")) {
      // As a scanner's, Java 2D takes it perceptually, which is how the registry takes inks.
      ByteBuffer.wrap(bytes).putInt(CLASS_AT, IccTags.code("scnr"));
    }
    try {
      ICC_Profile[] both = {
        ICC_Profile.getInstance(bytes), ICC_Profile.getInstance(ColorSpace.CS_sRGB)
      };
      var transform = new ColorConvertOp(both, null);
      transform.filter(row(1, 4), row(1, 3));
      return transform;
    } catch (IllegalArgumentException | CMMException | ProfileDataException e) {
      return null;
    }
  }

  private static WritableRaster row(int width, int samples) {
    return Raster.createInterleavedRaster(DataBuffer.TYPE_BYTE, width, 1, samples, null);
  }
}
