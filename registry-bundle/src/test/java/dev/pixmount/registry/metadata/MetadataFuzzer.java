package dev.pixmount.registry.metadata;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pixmount.api.Metadata;

/**
 * The Jazzer target: whatever the EXIF or XMP data, the picture is upright afterwards, and stays
 * so.
 */
public final class MetadataFuzzer {
  private MetadataFuzzer() {}

  public static void fuzzerTestOneInput(byte[] data) {
    var change = new Alteration(70_000, 2, new Exif(data).orientation(), true, true);
    Metadata read =
        MetadataReviser.afterReading(
            Metadata.none().withExif(data).withXmp(data), change, warning -> {});
    assertThat(read.verticalDpi()).isNotNegative();
    Metadata written =
        MetadataReviser.beforeWriting(read, new Alteration(70_000, 2, 1, false, false), loss -> {});
    if (written.exif().isPresent()) {
      var reader = new TiffReader(written.exif().get());
      assertThat(reader.read()).isPresent();
      assertThat(reader.isIntact()).isTrue();
      assertThat(new Exif(written.exif().get()).orientation()).isEqualTo(1);
    }
  }
}
