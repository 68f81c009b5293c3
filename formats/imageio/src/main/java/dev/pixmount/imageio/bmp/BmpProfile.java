package dev.pixmount.imageio.bmp;

import dev.pixmount.api.Input;
import dev.pixmount.common.color.Primaries;
import dev.pixmount.common.color.ProfileBuilder;
import dev.pixmount.common.metadata.MetadataQuota;
import dev.pixmount.imageio.parts.FileBytes;
import java.io.IOException;
import java.nio.ByteBuffer;

/** The colour space in a header of version 4 or 5. A link to a profile's file is not followed. */
final class BmpProfile {
  private static final int CALIBRATED = 0;
  private static final int EMBEDDED = 0x4d424544;

  private BmpProfile() {}

  /** The ICC profile; empty for sRGB. */
  static byte[] of(BmpHeader header, FileBytes file, Input input) throws IOException {
    if (!header.hasColorSpace()) {
      return new byte[0];
    }
    return switch (header.fields.getInt(56)) {
      case CALIBRATED -> calibrated(header.fields);
      case EMBEDDED -> embedded(header.fields, file, input);
      default -> new byte[0];
    };
  }

  private static byte[] embedded(ByteBuffer fields, FileBytes file, Input input)
      throws IOException {
    long at = BmpHeader.START + Integer.toUnsignedLong(fields.getInt(112));
    int size = fields.getInt(116);
    if (!file.holds(at, size)) {
      input.warn("the BMP's profile lies outside the file, and is ignored");
      return new byte[0];
    }
    new MetadataQuota(input).take(size);
    byte[] profile = new byte[size];
    file.read(at, profile, 0, size);
    return profile;
  }

  /** Most writers leave these fields zero. As in PNG, sRGB's primaries with 2.2 count as sRGB. */
  private static byte[] calibrated(ByteBuffer fields) {
    double[] xy = {0.3127, 0.329, 0, 0, 0, 0, 0, 0};
    double gamma = 0;
    for (int c = 0; c < 3; c++) {
      xy[2 + 2 * c] = fields.getInt(60 + 12 * c) / 0x1p30;
      xy[3 + 2 * c] = fields.getInt(64 + 12 * c) / 0x1p30;
      gamma += fields.getInt(96 + 4 * c) / 0x1p16 / 3;
    }
    gamma = Math.max(gamma, 1 / gamma); // some writers give the encoder's exponent
    var primaries = new Primaries(xy);
    if (!primaries.isValid()
        || gamma < 1
        || gamma > 10
        || (primaries.isSrgb() && Math.abs(gamma / 2.2 - 1) <= 0.05)) {
      return new byte[0];
    }
    return new ProfileBuilder("BMP calibrated RGB").gamma(gamma).rgb(primaries);
  }
}
