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
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriter;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.w3c.dom.Element;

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
  void colourThatIsSubsampledFourTimesIsNotShrunkAway() throws IOException {
    byte[] stripes = new byte[256 * 16];
    for (int i = 0; i < stripes.length; i++) {
      stripes[i] = (byte) (i / 16 % 2);
    }
    Image picture = Image.of(256, 16, new int[] {0xffff0000, 0xff00ffff}, stripes);
    byte[] file = sampled(picture.convert(Layout.RGB), 4, 1);

    Image small = creator().create(new MemoryInput(file, ReadOptions.defaults(), 8));

    assertThat(small.argb(small.width() / 32, 0) >> 16 & 0xff).isGreaterThan(240);
  }

  @ParameterizedTest
  @CsvSource({"2, 2, 96, 64", "2, 2, 101, 67", "2, 1, 101, 67", "1, 2, 101, 67", "2, 2, 1, 1"})
  void itsPlanesAreThoseOfItsPixels(int across, int down, int width, int height)
      throws IOException {
    byte[] samples = new byte[3 * width * height];
    for (int i = 0; i < samples.length; i++) {
      int x = i / 3 % width;
      int y = i / 3 / width;
      samples[i] = (byte) (80 + (x * 7 + y * 11) % 40 + (i % 3 == 0 ? x : i % 3 == 2 ? -y : 0));
    }
    byte[] file = sampled(Image.of(width, height, Layout.RGB, samples), across, down);
    Pictures.assertClose(
        creator().create(new MemoryInput(file)),
        creator().create(PlaneInput.of(new MemoryInput(file))),
        1.5,
        4);
  }

  @ParameterizedTest
  @CsvSource({"false, false", "false, true", "true, false", "true, true"})
  void aDamagedFileShowsNothingOfTheOneBefore(boolean inPlanes, boolean progressive)
      throws IOException {
    WriteOptions options = WriteOptions.defaults().with(Option.flag("progressive"), progressive);
    byte[] other = write(Pictures.noise(701, 603, Layout.RGB, 1), options);
    byte[] whole = write(Pictures.waves(701, 603, Layout.RGB, 0), options);
    var cut =
        new MemoryInput(
            Arrays.copyOf(whole, whole.length / 3), ReadOptions.defaults().withLenient(true));
    Creator used = creator();
    used.create(new MemoryInput(other));
    Image afterOther = used.create(inPlanes ? PlaneInput.of(cut) : cut);
    Pictures.assertClose(creator().create(inPlanes ? PlaneInput.of(cut) : cut), afterOther, 0, 0);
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

  /** The baseline file is also written in halves, and the progressive one is not. */
  @ParameterizedTest
  @CsvSource({"false, 420, 1", "true, 420, 1", "true, 422, 1", "false, 444, 1", "false, 420, 2"})
  void rowsTakenDuringTheDecodeAreComplete(boolean inPlanes, int sampling, int shrink)
      throws IOException {
    WriteOptions options = WriteOptions.defaults().with(Option.number("sampling"), sampling);
    Image image = Pictures.noise(1003, 1001, Layout.RGB, 1);
    byte[] baseline = write(image, options);
    byte[] progressive = write(image, options.with(Option.flag("progressive"), true));
    byte[] other = write(Pictures.waves(1003, 1001, Layout.RGB, 0), options);
    Creator creator = creator();
    List<Image> results = new ArrayList<>();
    for (byte[] file : List.of(progressive, other, baseline)) {
      var input = new MemoryInput(file, ReadOptions.defaults(), shrink);
      results.add(creator.create(inPlanes ? PlaneInput.of(input) : input));
    }
    Pictures.assertClose(results.get(0), results.get(2), 0, 0);
  }

  private static byte[] sampled(Image image, int across, int down) throws IOException {
    BufferedImage picture = image.toBufferedImage();
    ImageWriter writer = ImageIO.getImageWritersByFormatName("jpeg").next();
    IIOMetadata metadata = writer.getDefaultImageMetadata(new ImageTypeSpecifier(picture), null);
    var tree = (Element) metadata.getAsTree(metadata.getNativeMetadataFormatName());
    var luma = (Element) tree.getElementsByTagName("componentSpec").item(0);
    luma.setAttribute("HsamplingFactor", Integer.toString(across));
    luma.setAttribute("VsamplingFactor", Integer.toString(down));
    metadata.setFromTree(metadata.getNativeMetadataFormatName(), tree);
    var file = new ByteArrayOutputStream();
    try (var out = new MemoryCacheImageOutputStream(file)) {
      writer.setOutput(out);
      writer.write(new IIOImage(picture, null, metadata));
    }
    return file.toByteArray();
  }
}
