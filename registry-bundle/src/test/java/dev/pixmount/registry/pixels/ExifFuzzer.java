package dev.pixmount.registry.pixels;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pixmount.api.Metadata;

/** The Jazzer target: whatever the data, it is upright afterwards. */
public final class ExifFuzzer {
  private ExifFuzzer() {}

  public static void fuzzerTestOneInput(byte[] data) {
    assertThat(new Exif(data).orientation()).isBetween(1, 8);
    assertThat(new Exif(data).addDensity(Metadata.none()).verticalDpi()).isNotNegative();
    assertThat(new Exif(new Exif(data).upright()).orientation()).isEqualTo(1);
  }
}
