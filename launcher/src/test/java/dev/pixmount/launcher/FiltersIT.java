package dev.pixmount.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pixmount.api.Filter;
import dev.pixmount.api.Frames;
import dev.pixmount.api.Gravity;
import dev.pixmount.api.Image;
import dev.pixmount.api.ImageException;
import dev.pixmount.api.ImageException.Kind;
import dev.pixmount.api.ImageRegistry;
import dev.pixmount.api.Layout;
import dev.pixmount.api.Limit;
import dev.pixmount.api.Metadata;
import dev.pixmount.api.ReadOptions;
import dev.pixmount.api.Region;
import dev.pixmount.api.Source;
import dev.pixmount.api.WriteOptions;
import dev.pixmount.launcher.toy.ToyOperations.Fault;
import dev.pixmount.testkit.Pictures;
import java.awt.color.ColorSpace;
import java.awt.color.ICC_Profile;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** What the registry does around operations, seen from Java. */
@Timeout(120)
class FiltersIT {
  private static final ReadOptions PLAIN = ReadOptions.defaults();
  private static final Filter BRIGHTEST = Filter.of("brightest");
  private static final int WHITE = 0xffffffff;
  private static final int BLACK = 0xff000000;

  @TempDir static Path folder;
  private static ToyRuntime runtime;
  private static ImageRegistry images;

  @BeforeAll
  static void start() throws IOException {
    runtime = new ToyRuntime(folder, Map.of());
    runtime.install(ToyJar.ofOperations(1, Fault.NONE));
    images = runtime.registry;
  }

  @AfterAll
  static void stop() {
    runtime.close();
  }

  /** A white rectangle on black. */
  private static Image spot(int width, int height, Region white) {
    byte[] pixels = new byte[3 * width * height];
    for (int y = white.y(); y < white.y() + white.height(); y++) {
      int start = 3 * (y * width + white.x());
      Arrays.fill(pixels, start, start + 3 * white.width(), (byte) 255);
    }
    return Image.of(width, height, Layout.RGB, pixels).withDelay(Duration.ofMillis(70));
  }

  private static byte[] png(Image... frames) throws IOException {
    var out = new ByteArrayOutputStream();
    images.write(Frames.of(List.of(frames), 3), "png", out, WriteOptions.defaults());
    return out.toByteArray();
  }

  private static long pngCalls() {
    return images.encoderFor("png").orElseThrow().calls();
  }

  private static void assertRefused(Kind kind, String text, ThrowingCallable call) {
    assertThatThrownBy(call)
        .hasMessageContaining(text)
        .isInstanceOfSatisfying(ImageException.class, e -> assertThat(e.kind()).isEqualTo(kind));
  }

  @Test
  void anImageInMemoryIsShapedAsItsFileIsAndLeftAlone() throws IOException {
    for (Layout layout : List.of(Layout.RGB, Layout.INDEXED, Layout.GRAY_ALPHA_16)) {
      Image image = Pictures.waves(90, 60, layout, 0);
      byte[] before = image.pixels().clone();
      for (ReadOptions options :
          List.of(
              PLAIN,
              ReadOptions.thumbnail(30, 30),
              PLAIN.withCrop(new Region(5, 7, 20, 30)),
              PLAIN.withStretch(200, 11),
              PLAIN.withFilter("rotate", 90),
              PLAIN.withFilter("redden"))) {
        Image result = images.create(Source.of(image), options);

        assertThat(result.pixels())
            .isEqualTo(images.create(Source.of(png(image)), options).pixels())
            .isNotSameAs(image.pixels());
        assertThat(image.pixels()).isEqualTo(before);
      }
    }
  }

  @Test
  void aStretchCutsNothing() throws IOException {
    Source corner = Source.of(png(spot(100, 100, new Region(0, 0, 20, 20))));

    Image image = images.create(corner, PLAIN.withStretch(300, 25));

    assertThat(image).hasToString("Image[300x25 RGB]");
    assertThat(List.of(image.argb(10, 1), image.argb(80, 1), image.argb(10, 9)))
        .containsExactly(WHITE, BLACK, BLACK);
  }

  @Test
  void aCopyKeepsTheAnimationAndDecodesItsWatermarkOnce() throws IOException {
    Image dark = spot(40, 20, new Region(0, 0, 1, 1));
    Source logo = Source.of(new ByteArrayInputStream(png(spot(4, 4, new Region(0, 0, 4, 4)))));
    Source animation = Source.of(png(dark, dark.withDelay(Duration.ofMillis(200)), dark));
    ReadOptions marked = ReadOptions.thumbnail(20, 20).withFilter("watermark", logo, 10, 2);
    long before = pngCalls();

    images.copy(animation, marked, folder.resolve("copy.toy"), WriteOptions.stripped());

    assertThat(pngCalls() - before).isEqualTo(2);
    Frames copy = images.frames(Source.of(folder.resolve("copy.toy")), PLAIN);
    assertThat(List.of(copy.info().width(), copy.info().loopCount())).containsExactly(20, 3);
    assertThat(Pictures.all(copy))
        .allMatch(frame -> frame.argb(11, 3) == WHITE && frame.argb(15, 3) == BLACK)
        .extracting(frame -> frame.delay().toMillis())
        .containsExactly(70L, 200L, 70L);
  }

  @Test
  void aCopyReturnsTheWarningsOfBothHalves() throws IOException {
    Source animation = Source.of(ToyJar.picture('A', 2));
    var out = new ByteArrayOutputStream();

    assertThat(
            images.copy(animation, PLAIN.withFilter("redden"), "jpg", out, WriteOptions.stripped()))
        .containsExactly("frame 0", "dropped all but the first frame, which jpeg cannot hold");
  }

  @Test
  void aPictureIsNeverOpenedByNameAndItsFailureSaysWhoseItIs() throws IOException {
    Source source = Source.of(ToyJar.picture('A', 1));
    String path = Cli.SAMPLES.resolve("badge.png").toString();
    Filter named = Filter.of("watermark", path);
    assertThat(images.operationFor(named).pictures(named)).containsExactly(path);

    assertRefused(
        Kind.UNSUPPORTED, "is only a name", () -> images.create(source, PLAIN.withFilter(named)));
    Filter cut = named.withPicture(path, Source.of(Arrays.copyOf(ToyJar.picture('A', 1), 99)));
    assertRefused(
        Kind.TRUNCATED,
        "badge.png' of watermark: truncated",
        () -> images.create(source, PLAIN.withFilter(cut)));
    Filter large = named.withPicture(path, Source.of(Path.of(path)));
    assertRefused(
        Kind.OVER_LIMIT,
        "of watermark: ",
        () -> images.create(source, PLAIN.withFilter(large).withLimit(Limit.PIXELS, 1200)));
    assertRefused(
        Kind.UNSUPPORTED,
        "of watermark: reading png is not allowed",
        () -> images.create(source, PLAIN.withFilter(large).withAllowedFormats(Set.of("toy"))));
  }

  @Test
  void aStreamThatIsUsedTwiceSaysSoUnlessItWasReset() throws IOException {
    for (int side : new int[] {4, 400}) {
      var stream = new ByteArrayInputStream(png(Pictures.noise(side, side, Layout.RGB, 1)));
      Source source = Source.of(stream);
      images.probe(source);

      assertRefused(
          Kind.UNKNOWN_FORMAT,
          "an earlier call has read from this stream",
          () -> images.create(source));
      stream.reset();
      assertThat(images.create(source).width()).isEqualTo(side);
    }
    assertThatThrownBy(() -> images.create(Source.of(new ByteArrayInputStream(new byte[0]))))
        .hasMessage("the file is empty");
  }

  @Test
  void aChosenRegionCoversAllFramesAndNarrowsTheCrop() throws IOException {
    byte[] file =
        png(spot(60, 40, new Region(10, 5, 8, 8)), spot(60, 40, new Region(30, 20, 10, 5)));
    ReadOptions trim = PLAIN.withFilter("trim");

    assertThat(images.region(Source.of(new ByteArrayInputStream(file)), trim))
        .isEqualTo(new Region(10, 5, 30, 20));
    assertThat(images.region(Source.of(file), trim.withCrop(new Region(20, 0, 99, 10))))
        .isEqualTo(new Region(20, 5, 20, 5));
    assertThat(images.region(Source.of(file), trim.withCrop(new Region(0, 0, 2, 2))))
        .isEqualTo(new Region(10, 5, 30, 20));
    Source stream = Source.of(new ByteArrayInputStream(file));
    assertThat(Pictures.all(images.frames(stream, PLAIN, any -> trim.withFit(15, 15))))
        .extracting(Image::toString)
        .containsExactly("Image[15x10 RGB]", "Image[15x10 RGB]");
  }

  @Test
  void aFocusChoosesOnceFromTheOneDecoding() throws IOException {
    Source source =
        Source.of(
            png(spot(400, 100, new Region(296, 40, 8, 8)), spot(400, 100, new Region(0, 0, 9, 9))));
    for (int side : new int[] {50, 200}) {
      ReadOptions options = PLAIN.withCover(side, side, Gravity.WEST).withFocus(BRIGHTEST);
      long before = pngCalls();

      List<Image> frames = Pictures.all(images.frames(source, options));

      assertThat(pngCalls() - before).isOne();
      assertThat(frames).allMatch(frame -> frame.width() == side && frame.height() == side);
      assertThat(frames.get(0).argb(side / 2, side * 44 / 100) & 0xff).isGreaterThan(240);
      assertThat(frames.get(1).pixels()).containsOnly(0);
      assertThat(frames.get(1).warnings()).containsExactly("saw 50x13 Optional[13x13+0+0]");
      assertThat(images.region(source, options)).isEqualTo(new Region(250, 0, 100, 100));
    }
  }

  @Test
  void theGravityDecidesIfTheFocusIsMissingOrHasNoSay() throws IOException {
    Source red = Source.of(Image.of(4, 1, new int[] {BLACK, 0xffff0000}, new byte[] {0, 0, 0, 1}));
    ReadOptions east = PLAIN.withCover(1, 1, Gravity.EAST);
    for (Filter focus : List.of(BRIGHTEST, Filter.of("faces"))) {
      assertThat(images.create(red, east.withFocus(focus)).argb(0, 0)).isEqualTo(0xffff0000);
      assertThat(images.region(red, east.withFocus(focus))).isEqualTo(new Region(3, 0, 1, 1));
    }
    assertRefused(
        Kind.UNSUPPORTED, "no focus", () -> images.create(red, east.withFocus(Filter.of("flip"))));
  }

  @Test
  void whatAFilterMakesIsWithinTheLimitsAndTheHeap() {
    Source source = Source.of(ToyJar.picture('A', 4));
    ReadOptions large = PLAIN.withFilter("stretch", 100, 100);
    for (ReadOptions bound :
        List.of(
            large.withFilterPixels(9_999),
            large.withLimit(Limit.PIXELS, 9_999),
            large.withLimit(Limit.TOTAL_PIXELS, 39_999))) {
      assertRefused(Kind.OVER_LIMIT, ",999", () -> images.frames(source, bound));
    }
    ReadOptions huge = PLAIN.withFilter("fill", 23_000, 23_000).withLimit(Limit.PIXELS, 1L << 40);
    assertRefused(Kind.OVER_LIMIT, "raise it with -Xmx", () -> images.create(source, huge));
  }

  @Test
  void anInterruptEndsTheFramesBetweenTwoFilters() throws IOException {
    try (Frames frames =
        images.frames(Source.of(ToyJar.picture('A', 3)), PLAIN.withFilter("flip"))) {
      frames.next();
      Thread.currentThread().interrupt();
      assertThatThrownBy(frames::next).isInstanceOf(InterruptedIOException.class);
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
  }

  @Test
  void theBackgroundComesAfterTheFilters() throws IOException {
    ReadOptions round = PLAIN.withBackground(0x0000ff).withFilter("round_corner", 15);
    try (Frames frames = images.frames(Source.of(ToyJar.picture('A', 2)), round)) {
      assertThat(frames.info().hasAlpha()).isFalse();
      assertThat(Pictures.all(frames)).allMatch(frame -> frame.argb(0, 0) == 0xff0000ff);
    }
  }

  @Test
  void aProfileStaysOnlyThroughFiltersThatAreRightInIt() throws IOException {
    byte[] linear = ICC_Profile.getInstance(ColorSpace.CS_LINEAR_RGB).getData();
    Source source =
        Source.of(
            Image.of(1, 1, Layout.RGB, new byte[] {50, 50, 50})
                .withMetadata(Metadata.none().withProfile(linear)));
    ReadOptions keep = PLAIN.withKeepProfile(true).withFilter("flip");

    Image kept = images.create(source, keep);
    Image converted = images.create(source, keep.withFilter("redden", 0));

    assertThat(kept.metadata().profile()).contains(linear);
    assertThat(kept.pixels()).containsOnly(50);
    assertThat(converted.metadata().profile()).isEmpty();
    assertThat(converted.pixels()).containsOnly(122);
    assertThat(converted.warnings()).anyMatch(each -> each.endsWith("redden works in sRGB"));
  }

  @Test
  void exifLosesItsPreviewAndGivesTheNewSize() throws IOException {
    byte[] secret = {(byte) 0xff, (byte) 0xd8, 'f', 'a', 'c', 'e', (byte) 0xff, (byte) 0xd9};
    ByteBuffer exif = ByteBuffer.allocate(56 + secret.length).putInt(0x4d4d002a).putInt(8);
    exif.putShort((short) 1).putInt(0x01000004).putInt(1).putInt(777).putInt(26);
    exif.putShort((short) 2).putInt(0x02010004).putInt(1).putInt(56);
    exif.putInt(0x02020004).putInt(1).putInt(secret.length).putInt(0).put(secret);
    Image image = Pictures.waves(777, 21, Layout.RGB, 0);
    Source source = Source.of(png(image.withMetadata(Metadata.none().withExif(exif.array()))));

    assertThat(exifAfter(source, PLAIN)).containsSequence(secret);
    assertThat(exifAfter(source, PLAIN.withFilter("blur", 2))).doesNotContain((byte) 0xd8);
    assertThat(exifAfter(source, PLAIN.withFilter("rotate", 90)))
        .containsSequence(0, 21)
        .doesNotContain(777 % 256);
  }

  private static byte[] exifAfter(Source source, ReadOptions options) throws IOException {
    return images.create(source, options).metadata().exif().orElseThrow();
  }
}
