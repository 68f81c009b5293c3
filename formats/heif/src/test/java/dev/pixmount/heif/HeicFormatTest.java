package dev.pixmount.heif;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pixmount.api.Creator;
import dev.pixmount.api.Image;
import dev.pixmount.api.Layout;
import dev.pixmount.testkit.FormatContract;
import dev.pixmount.testkit.MemoryInput;
import dev.pixmount.testkit.Pictures;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;

/**
 * The samples are our own pictures, coded once with {@code heif-enc}, since HEIC is not written
 * here.
 */
@EnabledIf("dev.pixmount.heif.ChosenLibrary#readsHeic")
class HeicFormatTest extends FormatContract {

  @Override
  protected Creator creator() {
    return new HeicFormat(ChosenLibrary.LIBRARY.orElseThrow());
  }

  @Override
  protected List<byte[]> samples() throws IOException {
    return List.of(sample("opaque.heic"), sample("ten-bit-alpha.heic"));
  }

  private byte[] sample(String name) throws IOException {
    try (InputStream in = getClass().getResourceAsStream("/META-INF/pixmount/samples/" + name)) {
      return in.readAllBytes();
    }
  }

  @Test
  void tenBitsAreSpreadOverSixteen() throws IOException {
    Image image = creator().create(new MemoryInput(sample("ten-bit-alpha.heic")));
    assertThat(image.layout()).isEqualTo(Layout.RGBA_16);
    Pictures.assertClose(Pictures.waves(64, 64, Layout.RGBA, 0), image, 6, 16);
  }
}
