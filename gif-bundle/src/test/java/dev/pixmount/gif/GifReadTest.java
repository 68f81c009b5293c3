package dev.pixmount.gif;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pixmount.api.Input;
import dev.pixmount.api.ReadOptions;
import dev.pixmount.testkit.MemoryInput;
import dev.pixmount.testkit.Pictures;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GifReadTest {
  private static final Map<Integer, String> LETTERS =
      Map.of(0, ".", 0xff000000, "k", 0xffff0000, "r", 0xff00ff00, "g", 0xff0000ff, "b");

  private final GifFormat gif = new GifFormat();

  /** Each frame as a letter for each pixel. */
  private List<String> frames(Input input) throws IOException {
    return Pictures.all(gif.frames(input)).stream()
        .map(
            frame ->
                IntStream.range(0, frame.width() * frame.height())
                    .mapToObj(i -> LETTERS.get(frame.argb(i % frame.width(), i / frame.width())))
                    .collect(Collectors.joining()))
        .toList();
  }

  private List<String> frames(byte[] file) throws IOException {
    return frames(new MemoryInput(file));
  }

  @Test
  void aCodeMayNameTheEntryThatItMakes() throws IOException {
    assertThat(
            frames(
                new GifBytes(7, 1)
                    .descriptor(0, 0, 7, 1, 0)
                    .codes(GifBytes.CLEAR, 1, 2, 6, 8, GifBytes.END)
                    .end()))
        .containsExactly("rgrgrgr");
  }

  @Test
  void aFullTableNeedsNoClearCode() throws IOException {
    int[] codes =
        IntStream.range(0, 5002).map(i -> i == 5000 ? 4095 : i == 5001 ? 3 : 1 + i % 2).toArray();
    assertThat(frames(new GifBytes(5003, 1).descriptor(0, 0, 5003, 1, 0).codes(codes).end()))
        .containsExactly("rg".repeat(2500) + "grb");
  }

  @Test
  void interlacedRowsAreReordered() throws IOException {
    assertThat(frames(new GifBytes(1, 5).descriptor(0, 0, 1, 5, 0x40).codes(0, 1, 2, 3, 3).end()))
        .containsExactly("kbgbr");
  }

  @Test
  void aLocalTableServesOneImage() throws IOException {
    assertThat(
            frames(
                new GifBytes(1, 1)
                    .descriptor(0, 0, 1, 1, 0x80)
                    .hex("0000ff 00ff00")
                    .codes(1)
                    .row(0, 1)
                    .end()))
        .containsExactly("g", "r");
  }

  @ParameterizedTest
  @CsvSource({"0, gb", "1, gb", "2, .b", "3, rb", "4, rb"})
  void disposalKeepsClearsOrRestores(int disposal, String third) throws IOException {
    assertThat(
            frames(new GifBytes(2, 1).row(0, 1, 1).control(disposal, -1).row(0, 2).row(1, 3).end()))
        .containsExactly("rr", "gr", third);
  }

  @Test
  void transparentPixelsShowWhatIsBeneath() throws IOException {
    assertThat(frames(new GifBytes(3, 1).row(0, 1, 1).control(1, 0).row(0, 0, 2, 0).end()))
        .containsExactly("rr.", "rg.");
  }

  @Test
  void framesMayOverhangMissOrBeEmpty() throws IOException {
    assertThat(frames(new GifBytes(2, 1).row(1, 1, 2, 3).row(9, 1).row(0).end()))
        .containsExactly(".r", ".r", ".r");
  }

  @Test
  void aScreenThatIsTooSmallGrowsToTheFirstImage() throws IOException {
    assertThat(frames(new GifBytes(1, 1).row(0, 1, 2).row(0, 3, 3, 3).end()))
        .containsExactly("rg", "bb");
  }

  @Test
  void aStrayByteEndsTheFileWithAWarning() throws IOException {
    var input = new MemoryInput(new GifBytes(1, 1).row(0, 1).hex("77").row(0, 2).end());
    assertThat(frames(input)).containsExactly("r");
    assertThat(input.warnings()).singleElement().asString().contains("stray byte");
  }

  @Test
  void aMissingTrailerIsAWarning() throws IOException {
    var input = new MemoryInput(new GifBytes(1, 1).row(0, 1).bytes());
    assertThat(frames(input)).containsExactly("r");
    assertThat(input.warnings()).containsExactly("the GIF lacks its trailer");
  }

  @Test
  void aCodeOutsideTheTableIsRefusedUnlessLenient() throws IOException {
    byte[] file = new GifBytes(3, 1).row(0, 1, 7, 1).end();
    assertThatThrownBy(() -> frames(file)).hasMessageContaining("not in its table");
    assertThat(frames(new MemoryInput(file, ReadOptions.defaults().withLenient(true))))
        .containsExactly("r..");
  }

  @Test
  void repeatsAreCountedAsPlays() throws IOException {
    byte[] file =
        new GifBytes(1, 1)
            .hex("21ff0b 4e45545343415045322e30 03010200 00")
            .control(1, -1)
            .row(0, 1)
            .row(0, 2)
            .end();
    assertThat(gif.probe(new MemoryInput(file)).loopCount()).isEqualTo(3);
    assertThat(gif.create(new MemoryInput(file)).delay()).hasMillis(70);
  }

  @Test
  void aHugeImageOnASmallScreenIsOverTheLimit() {
    assertThatThrownBy(
            () -> frames(new GifBytes(1, 1).descriptor(1, 0, 65535, 65535, 0).codes(1).end()))
        .hasMessageContaining("limit");
  }
}
