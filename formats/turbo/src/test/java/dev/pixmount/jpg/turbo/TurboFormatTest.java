package dev.pixmount.jpg.turbo;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pixmount.api.Creator;
import dev.pixmount.api.Image;
import dev.pixmount.api.Layout;
import dev.pixmount.api.Option;
import dev.pixmount.api.ReadOptions;
import dev.pixmount.api.WriteOptions;
import dev.pixmount.common.settings.SettingSources;
import dev.pixmount.jpg.markers.JpegContract;
import dev.pixmount.testkit.MemoryInput;
import dev.pixmount.testkit.Pictures;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Runs where libjpeg-turbo is installed. CI installs it, and then these tests must run. */
@EnabledIf("isExpected")
class TurboFormatTest extends JpegContract {
  private static final Optional<TurboJpeg> LIBRARY = UsableLibrary.find("").library();

  static boolean isExpected() {
    return LIBRARY.isPresent() || Boolean.getBoolean("libraries.required");
  }

  @Override
  protected Creator creator() {
    return new TurboFormat(LIBRARY.orElseThrow(), new SettingSources(Map.of(), key -> null));
  }

  @ParameterizedTest
  @CsvSource({"1, 101, 67", "3, 51, 34", "7, 26, 17", "100, 13, 9"})
  void itShrinksAsFarAsItMay(int maxShrink, int width, int height) throws IOException {
    byte[] file = write(Pictures.waves(101, 67, Layout.RGB, 0), WriteOptions.defaults());
    Image small = creator().create(new MemoryInput(file, ReadOptions.defaults(), maxShrink));
    assertThat(List.of(small.width(), small.height())).containsExactly(width, height);
    assertThat(small.argb(width - 1, height - 1)).isNotEqualTo(0xff000000);
  }

  @Test
  void aLongDecodeGivesTheSamePixelsFromItsOwnThread() throws IOException {
    Image image = Pictures.noise(3000, 3000, Layout.GRAY, 1);
    Image baseline = creator().create(new MemoryInput(write(image, WriteOptions.defaults())));
    Image progressive =
        creator()
            .create(
                new MemoryInput(
                    write(image, WriteOptions.defaults().with(Option.flag("progressive"), true))));
    assertThat(Arrays.mismatch(baseline.pixels(), progressive.pixels())).isEqualTo(-1);
  }
}
