package dev.pixmount.png;

import static dev.pixmount.png.PngBytes.hex;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pixmount.api.Limit;
import dev.pixmount.api.Metadata;
import dev.pixmount.api.ReadOptions;
import dev.pixmount.api.WriteOptions;
import dev.pixmount.testkit.MemoryInput;
import java.awt.color.ColorSpace;
import java.awt.color.ICC_ColorSpace;
import java.awt.color.ICC_Profile;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.HexFormat;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PngMetadataTest {
  private static final String WIDE =
      "00007a26 00008084 0001143c 00007210 00004268 00013754 0000332c 000011f8";
  private static final String USUAL =
      "00007a26 00008084 0000fa00 000080e8 00007530 0000ea60 00003a98 00001770";
  private static final byte[] PROFILE = ICC_Profile.getInstance(ColorSpace.CS_LINEAR_RGB).getData();

  private final PngFormat png = new PngFormat();

  /** A pixel behind chunks that are given as name=hex. */
  private static byte[] file(String chunks) {
    PngBytes bytes = PngBytes.of(1, 1, 8, 2);
    for (String chunk : chunks.replace("WIDE", WIDE).replace("USUAL", USUAL).split(";")) {
      String[] parts = chunk.strip().split("=");
      bytes.chunk(
          parts[0],
          parts.length > 1
              ? new byte[][] {hex(parts[1])}
              : new byte[][] {hex("410000"), PngBytes.zlib(PROFILE)});
    }
    return bytes.rows("00 808080").end();
  }

  private Metadata read(byte[] file) throws IOException {
    return png.create(new MemoryInput(file)).metadata();
  }

  private static byte[] withText(String keyword, byte[] text) {
    return PngBytes.of(1, 1, 8, 0)
        .chunk("zTXt", (keyword + "\0\0").getBytes(ISO_8859_1), PngBytes.zlib(text))
        .rows("0000")
        .end();
  }

  @ParameterizedTest
  @CsvSource({
    "gAMA=000186a0, 188",
    "gAMA=0000d903, 146",
    "gAMA=0000b18f; cHRM=WIDE, 129",
    "gAMA=000186a0; cICP=010d0001, -1",
    "sRGB=00; gAMA=000186a0, -1",
    "sRGB=00; iCCP, 188",
    "iCCP; cICP=0c0d0001, 128",
    "iCCP; cICP=09100001, 128",
    "iCCP; cICP=09110001, 188",
    "gAMA=0000b18f, -1",
    "gAMA=0000ac00; cHRM=USUAL, -1",
    "gAMA=00000000, -1",
    "cHRM=WIDE, -1"
  })
  void theColourChunksCountInTheirOrder(String chunks, int gray) throws IOException {
    Optional<byte[]> profile = read(file(chunks)).profile();
    float[] stored = {128 / 255f, 128 / 255f, 128 / 255f};
    assertThat(
            profile
                .map(
                    bytes ->
                        255 * new ICC_ColorSpace(ICC_Profile.getInstance(bytes)).toRGB(stored)[1])
                .orElse(-1f))
        .isBetween(gray - 1f, gray + 1f);
  }

  @ParameterizedTest
  @CsvSource({
    "gAMA=000186a0",
    "gAMA=0000b18f; cHRM=WIDE",
    "cICP=0c0d0001",
    "cICP=09100001",
    "cICP=09120000"
  })
  void theDescriptionIsWrittenAsItWasRead(String chunks) throws IOException {
    var out = new ByteArrayOutputStream();
    png.encode(png.frames(new MemoryInput(file(chunks))), out, WriteOptions.defaults());
    byte[] given = file(chunks);
    String description =
        new String(given, 33, new String(given, ISO_8859_1).indexOf("IDAT") - 37, ISO_8859_1);
    assertThat(out.toString(ISO_8859_1)).contains(description);
    assertThat(read(out.toByteArray()).profile().orElseThrow())
        .isEqualTo(read(given).profile().orElseThrow());
  }

  @Test
  void aRawProfileDoesNotTurnThePicture() throws IOException {
    String turned = "4d4d002a000000080001011200030000000100060000" + "00000000";
    Metadata metadata =
        read(withText("Raw profile type exif", ("\nexif\n26\n" + turned).getBytes(UTF_8)));
    assertThat(metadata.exif().orElseThrow()).isEqualTo(hex(turned.replace("0006", "0001")));
    assertThat(read(file("eXIf=" + turned)).exif().orElseThrow()).isEqualTo(hex(turned));
  }

  @Test
  void aRawProfileIsReadAsWhatItHoldsAndLeavesNoCopy() throws IOException {
    byte[] exif = hex("4d4d002a00000008000000000000");
    Metadata metadata =
        read(
            withText(
                "Raw profile type APP1",
                ("\nAPP1\n      20\n457869660000\n" + HexFormat.of().formatHex(exif) + "\n")
                    .getBytes(UTF_8)));
    assertThat(metadata.exif().orElseThrow()).isEqualTo(exif);
    assertThat(metadata.text()).isEmpty();
  }

  @Test
  void anAncillaryChunkWithAnOddNameIsSkippedAndNoted() throws IOException {
    assertThat(read(file("s1_T=00")).unread()).containsExactly("the PNG's s1_T chunk");
  }

  @Test
  void aLargeXmpPacketIsReadAndAHugeOneSkippedUnlessALimitIsSet() throws IOException {
    byte[] large = withText(Chunk.XMP_KEYWORD, new byte[20_000_000]);
    assertThat(read(large).xmp().orElseThrow()).hasSize(20_000_000);
    assertThat(read(withText(Chunk.XMP_KEYWORD, new byte[70_000_000])).unread())
        .singleElement()
        .asString()
        .contains("XMP");
    ReadOptions limited = ReadOptions.defaults().withLimit(Limit.METADATA_BYTES, 1000);
    assertThatThrownBy(() -> png.probe(new MemoryInput(large, limited)))
        .hasMessageStartingWith("20,000,000 bytes");
  }

  @Test
  void anAnimationThatIsNumberedOutOfOrderGivesItsDefaultImage() throws IOException {
    byte[] file =
        PngBytes.of(1, 1, 8, 0)
            .animation(2)
            .frame(0, 1, 0, 0)
            .rows("0001")
            .frame(0, 1, 0, 0)
            .frameRows("0002")
            .chunk("fdAT", hex("00000009"))
            .end();
    var input = new MemoryInput(file);
    assertThat(png.probe(input).frames()).isOne();
    assertThat(input.warnings()).singleElement().asString().contains("numbered");
  }
}
