package dev.pixmount.jpg;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pixmount.api.Creator;
import dev.pixmount.api.ImageException.Kind;
import dev.pixmount.jpg.markers.JpegContract;
import dev.pixmount.testkit.MemoryInput;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;

class JpegFormatTest extends JpegContract {
  private static final JpegFormat JPEG = new JpegFormat();

  @Override
  protected Creator creator() {
    return JPEG;
  }

  @Test
  void arithmeticCodingIsRefusedByName() {
    byte[] file =
        HexFormat.of().parseHex("ffd8ffc9000b080008000801011100ffda0008010100003f0000ffd9");
    assertThatThrownBy(() -> JPEG.create(new MemoryInput(file)))
        .hasMessageContaining("arithmetic")
        .hasFieldOrPropertyWithValue("kind", Kind.UNSUPPORTED);
  }
}
