package dev.pixmount.heif;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pixmount.heif.container.Codec;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;

class UsableLibraryTest {
  @Test
  @EnabledIfEnvironmentVariable(named = "PIXMOUNT_HEIF_LIBRARY", matches = ".+")
  void theNewerLibraryIsLoadedWithItsCodecsWhenItIsAskedFor() {
    assertThat(UsableLibrary.find(ChosenLibrary.FILE).problem()).isEmpty();
    LibHeif library = ChosenLibrary.LIBRARY.orElseThrow();
    assertThat(library.isAtLeast(19)).isTrue();
    assertThat(library.decodes(Codec.HEVC)).isTrue();
    assertThat(library.decodes(Codec.AV1)).isTrue();
    assertThat(library.encodes(Codec.AV1)).isTrue();
  }

  @Test
  void theHintNamesThePackageOfEachMissingCodec() {
    assertThat(UsableLibrary.hint(true, true, true)).isEmpty();
    assertThat(UsableLibrary.hint(false, true, true).orElseThrow())
        .endsWith("install libheif-plugin-libde265 to read HEIC");
    assertThat(UsableLibrary.hint(true, false, false).orElseThrow())
        .endsWith("install libheif-plugin-dav1d to read AVIF, libheif-plugin-aomenc to write AVIF");
  }
}
