package dev.pixmount.testkit;

import static java.util.Objects.requireNonNull;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.pixmount.api.Creator;
import dev.pixmount.api.Encoder;
import dev.pixmount.api.Feature;
import dev.pixmount.api.Frames;
import dev.pixmount.api.Image;
import dev.pixmount.api.ImageException;
import dev.pixmount.api.ImageException.Kind;
import dev.pixmount.api.ImageFormat;
import dev.pixmount.api.ImageInfo;
import dev.pixmount.api.Input;
import dev.pixmount.api.Layout;
import dev.pixmount.api.Limit;
import dev.pixmount.api.Metadata;
import dev.pixmount.api.ReadOptions;
import dev.pixmount.api.WriteOptions;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/**
 * What every format promises, as JUnit 5 tests to inherit.
 *
 * <p>A format that writes is tested on its own output, for the {@link Feature}s that its {@link
 * ImageFormat} declares. One that only reads overrides {@link #samples()}.
 */
@Timeout(120)
public abstract class FormatContract {
  private static final int WIDTH = 37;
  private static final int HEIGHT = 21;

  /** For subclasses. */
  protected FormatContract() {}

  /** The creator under test. Return a new one each time only if it has prototype scope. */
  protected abstract Creator creator();

  /** The encoder under test; by default the creator, if it is one. */
  protected Optional<Encoder> encoder() {
    return creator() instanceof Encoder encoder ? Optional.of(encoder) : Optional.empty();
  }

  /** How far a round trip may stray, as a {@link Pictures#distance}; 0 for a lossless format. */
  protected double tolerance() {
    return 0;
  }

  /** How far any one pixel may then be. By default it is not bounded. */
  protected int largestError() {
    return 0xff;
  }

  /** Valid files of a few kilobytes at most. By default, what the encoder writes. */
  protected List<byte[]> samples() throws IOException {
    assertTrue(encoder().isPresent(), "a format without an encoder must override samples()");
    List<byte[]> files = new ArrayList<>();
    for (Image still : stills()) {
      files.add(encode(Frames.of(still)));
    }
    if (declares(Feature.ANIMATION)) {
      files.add(encode(Frames.of(animation(), 0)));
    }
    return files;
  }

  /**
   * Reads any bytes, strictly and leniently, within small limits. It returns if each attempt ends
   * in pictures or a refusal, which makes it the body of a fuzz target.
   */
  public static void survive(Creator creator, byte[] file) throws IOException {
    ReadOptions small =
        ReadOptions.defaults()
            .withLimit(Limit.PIXELS, 1 << 18)
            .withLimit(Limit.FRAMES, 32)
            .withLimit(Limit.METADATA_BYTES, 1 << 18);
    for (boolean lenient : new boolean[] {false, true}) {
      try {
        read(creator, new MemoryInput(file, small.withLenient(lenient)));
      } catch (ImageException | EOFException refused) {
        assertTrue(refused instanceof EOFException || kind(refused) != Kind.PROVIDER_FAILED);
      }
    }
  }

  @Test
  final void samplesMatchASignature() throws IOException {
    List<String> signatures = List.of(format().signatures());
    assumeTrue(!signatures.isEmpty() && !signatures.contains("*"));
    for (byte[] file : samples()) {
      String start = HexFormat.of().formatHex(file, 0, Math.min(64, file.length));
      assertTrue(
          signatures.stream()
              .map(s -> s.replace(" ", "").replace('?', '.').toLowerCase(Locale.ROOT))
              .anyMatch(s -> start.matches(s + ".*")),
          "no signature matches " + start);
    }
  }

  @Test
  final void probeAgreesWithCreate() throws IOException {
    for (byte[] file : samples()) {
      ImageInfo info = creator().probe(new MemoryInput(file));
      Image image = creator().create(new MemoryInput(file));
      assertEquals(info.width(), image.width());
      assertEquals(info.height(), image.height());
      assertEquals(info.depth() > 8, image.layout().depth() > 8, "depth");
      if (!info.hasAlpha()) {
        assertEquals(0, Pictures.distance(image, image.convert(Layout.RGB)), "alpha");
      }
      assertEquals(0, Pictures.distance(image, read(file).get(0)), "first frame");
    }
  }

  @Test
  final void stillsSurviveARoundTrip() throws IOException {
    assumeTrue(encoder().isPresent());
    for (Image still : stills()) {
      Image back = read(encode(Frames.of(still))).get(0);
      Pictures.assertClose(still, back, tolerance(), largestError());
      if (tolerance() == 0 && still.layout().depth() == 16) {
        assertArrayEquals(still.pixels(), back.convert(still.layout()).pixels(), "16-bit samples");
      }
    }
  }

  @Test
  final void rowsGiveWhatTheWholePictureGives() throws IOException {
    assumeTrue(encoder().isPresent());
    new RowCheck(creator(), encoder().orElseThrow()).run(stills(), format().features());
  }

  @Test
  final void animationsSurviveARoundTrip() throws IOException {
    assumeTrue(encoder().isPresent() && declares(Feature.ANIMATION));
    List<Image> frames = animation();
    for (int loopCount : new int[] {0, 1, 3}) {
      byte[] file = encode(Frames.of(frames, loopCount));
      assertEquals(loopCount, creator().probe(new MemoryInput(file)).loopCount());
      List<Image> back = read(file);
      assertEquals(frames.size(), back.size());
      for (int i = 0; i < frames.size(); i++) {
        Pictures.assertClose(frames.get(i), back.get(i), tolerance(), largestError());
        assertEquals(frames.get(i).delay(), back.get(i).delay());
      }
    }
  }

  @Test
  final void declaredMetadataSurvivesARoundTrip() throws IOException {
    assumeTrue(encoder().isPresent());
    for (Feature feature : format().features()) {
      Metadata written = MetadataSamples.of(feature);
      Image image = Pictures.waves(WIDTH, HEIGHT, Layout.RGB, 0).withMetadata(written);
      Metadata back = read(encode(Frames.of(image))).get(0).metadata();
      assertEquals(
          MetadataSamples.describe(written, feature), MetadataSamples.describe(back, feature));
    }
  }

  @Test
  final void aFileCutAtAnyLengthIsTruncatedOrWhole() throws IOException {
    for (byte[] file : samples()) {
      List<Image> whole = read(file);
      for (int length = 1; length < file.length; length++) {
        byte[] cut = Arrays.copyOf(file, length);
        survive(creator(), cut);
        try {
          assertSamePixels(whole, read(cut), "cut at " + length + " of " + file.length);
        } catch (ImageException | EOFException refused) {
          assertEquals(Kind.TRUNCATED, kind(refused), "cut at " + length + ": " + refused);
        }
      }
    }
  }

  @Test
  final void damagedFilesEndInAPictureOrARefusal() throws IOException {
    Random random = new Random(1);
    for (byte[] file : samples()) {
      for (int i = 0; i < 300; i++) {
        byte[] damaged = file.clone();
        for (int hits = 1 + random.nextInt(3); hits > 0; hits--) {
          damaged[random.nextInt(1 + random.nextInt(file.length))] = (byte) random.nextInt();
        }
        survive(creator(), damaged);
      }
    }
  }

  @Test
  final void thePixelLimitBindsCreateButNotProbe() throws IOException {
    for (byte[] file : samples()) {
      ImageInfo info = creator().probe(new MemoryInput(file));
      long pixels = (long) info.width() * info.height();
      ReadOptions exact = ReadOptions.defaults().withLimit(Limit.PIXELS, pixels);
      assertEquals(info.width(), creator().create(new MemoryInput(file, exact)).width());
      if (pixels > 1) {
        var tight = new MemoryInput(file, exact.withLimit(Limit.PIXELS, pixels - 1));
        assertEquals(info.width(), creator().probe(tight).width());
        assertEquals(
            Kind.OVER_LIMIT,
            assertThrows(ImageException.class, () -> creator().create(tight)).kind());
      }
    }
  }

  @Test
  final void anInterruptEndsADecode() throws IOException {
    byte[] file = samples().get(0);
    Thread.currentThread().interrupt();
    try {
      assertThrows(InterruptedIOException.class, () -> read(file));
    } finally {
      assertTrue(Thread.interrupted(), "the thread stays interrupted");
    }
  }

  @Test
  final void concurrentCallsGiveTheSamePixels() throws Exception {
    List<Callable<Boolean>> calls = new ArrayList<>();
    for (byte[] file : samples()) {
      List<Image> expected = read(file);
      Callable<Boolean> call =
          () -> {
            assertSamePixels(expected, read(file), "concurrent read");
            if (encoder().isPresent()) {
              Image still = Pictures.waves(WIDTH, HEIGHT, Layout.RGB, file.length);
              Pictures.assertClose(
                  still, read(encode(Frames.of(still))).get(0), tolerance(), largestError());
            }
            return true;
          };
      calls.addAll(Collections.nCopies(16, call));
    }
    Collections.shuffle(calls, new Random(1));
    ExecutorService threads = Executors.newFixedThreadPool(8);
    try {
      for (Future<Boolean> call : threads.invokeAll(calls)) {
        assertTrue(call.get());
      }
    } finally {
      threads.shutdownNow();
    }
  }

  @Test
  final void theCallersStreamIsLeftOpen() throws IOException {
    assumeTrue(encoder().isPresent());
    var closed = new AtomicBoolean();
    var out =
        new ByteArrayOutputStream() {
          @Override
          public void close() {
            closed.set(true);
          }
        };
    encoder().orElseThrow().encode(Frames.of(stills().get(0)), out, WriteOptions.defaults());
    assertFalse(closed.get());
  }

  private ImageFormat format() {
    return requireNonNull(
        creator().getClass().getAnnotation(ImageFormat.class), "the creator lacks @ImageFormat");
  }

  private boolean declares(Feature feature) {
    return List.of(format().features()).contains(feature);
  }

  private List<Image> stills() {
    return Stream.of(Layout.values())
        .filter(layout -> layout != Layout.CMYK)
        .filter(layout -> !layout.hasAlpha() || declares(Feature.ALPHA))
        .filter(layout -> layout.depth() == 8 || declares(Feature.DEEP_COLOR))
        .map(layout -> Pictures.waves(WIDTH, HEIGHT, layout, 0))
        .toList();
  }

  private List<Image> animation() {
    Layout layout = Layout.of(false, declares(Feature.ALPHA), 8);
    return IntStream.range(1, 4)
        .mapToObj(i -> Pictures.waves(16, 12, layout, i).withDelay(Duration.ofMillis(50L * i)))
        .toList();
  }

  private byte[] encode(Frames frames) throws IOException {
    var out = new ByteArrayOutputStream();
    encoder().orElseThrow().encode(frames, out, WriteOptions.defaults());
    return out.toByteArray();
  }

  private List<Image> read(byte[] file) throws IOException {
    return read(creator(), new MemoryInput(file));
  }

  /** Calls the creator in the order, and with the checks, that the registry does. */
  private static List<Image> read(Creator creator, Input input) throws IOException {
    ImageInfo info = creator.probe(input);
    input.check(Limit.PIXELS, (long) info.width() * info.height());
    input.check(Limit.FRAMES, info.frames());
    List<Image> frames = Pictures.all(creator.frames(input));
    assertEquals(info.frames(), frames.size(), "frames");
    for (Image frame : frames) {
      assertEquals(info.width(), frame.width(), "width");
      assertEquals(info.height(), frame.height(), "height");
    }
    return frames;
  }

  private static void assertSamePixels(List<Image> expected, List<Image> actual, String when) {
    // A format that ends with a mere marker cannot tell a cut between frames from a lost marker.
    assertTrue(actual.size() <= expected.size(), when);
    for (int i = 0; i < actual.size(); i++) {
      assertEquals(0, Pictures.distance(expected.get(i), actual.get(i)), when);
    }
  }

  private static Kind kind(IOException refusal) {
    return refusal instanceof ImageException known ? known.kind() : Kind.TRUNCATED;
  }
}
