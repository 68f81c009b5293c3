package dev.pixmount.registry.trial;

import dev.pixmount.api.Feature;
import dev.pixmount.api.Format;
import dev.pixmount.api.Frames;
import dev.pixmount.api.Image;
import dev.pixmount.api.Layout;
import dev.pixmount.api.Metadata;
import dev.pixmount.api.Option;
import dev.pixmount.api.WriteOptions;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A built-in picture, and how it is to be written. Each has gradients and a few sharp shapes, and
 * no two channels, sides or frames alike, so that any exchange of them shows.
 */
final class TestCard {
  private static final int LOOPS = 3;

  private final String name;
  private final List<Image> frames;
  private final WriteOptions options;

  private TestCard(String kind, List<Image> frames, WriteOptions options) {
    name = "the built-in picture of %s (%s)".formatted(Agreement.size(frames.get(0)), kind);
    this.frames = frames;
    this.options = options;
  }

  private TestCard(String kind, Image image) {
    this(kind, List.of(image), WriteOptions.defaults());
  }

  /** The one that even a forced update must read and write. */
  static TestCard plain() {
    return new TestCard("RGB", paint(83, 59, Layout.RGB, 0));
  }

  /** All that a format can hold, and the plain one with each choice that its options offer. */
  static List<TestCard> allFor(Format format) {
    List<TestCard> cards = new ArrayList<>();
    cards.add(plain());
    cards.add(new TestCard("RGB", paint(1, 1, Layout.RGB, 0)));
    cards.add(new TestCard("RGB", paint(1283, 257, Layout.RGB, 0)));
    cards.add(new TestCard("grey", paint(150, 1031, Layout.GRAY, 0)));
    cards.add(new TestCard("palette", indexed(37, 64)));
    if (format.features().contains(Feature.ALPHA)) {
      cards.add(new TestCard("RGBA", paint(128, 96, Layout.RGBA, 0)));
      cards.add(new TestCard("grey and alpha", paint(31, 33, Layout.GRAY_ALPHA, 0)));
    }
    if (format.features().contains(Feature.DEEP_COLOR)) {
      cards.add(new TestCard("16 bits", paint(97, 61, Layout.RGB_16, 0)));
    }
    if (format.features().contains(Feature.EXIF)) {
      Metadata turned = Metadata.none().withOrientation(6);
      cards.add(new TestCard("turned", paint(72, 40, Layout.RGB, 0).withMetadata(turned)));
    }
    if (format.features().contains(Feature.ANIMATION)) {
      cards.add(animation());
    }
    format.options().forEach((option, values) -> cards.addAll(choices(option, values)));
    return cards;
  }

  /** The kinds of layout that an operation may get, and one with a border for it to find. */
  static List<TestCard> forOperations() {
    return List.of(
        plain(),
        new TestCard("RGBA", paint(64, 48, Layout.RGBA, 0)),
        new TestCard("grey", paint(31, 53, Layout.GRAY, 0)),
        new TestCard("16 bits", paint(47, 33, Layout.RGBA_16, 0)),
        new TestCard("bordered", bordered(paint(40, 30, Layout.RGB, 0))));
  }

  /** For an operation that takes a second picture. */
  static Image second() {
    return paint(20, 14, Layout.RGBA, 1);
  }

  private static Image bordered(Image inner) {
    int width = inner.width() + 17;
    int height = inner.height() + 11;
    byte[] pixels = new byte[3 * width * height];
    for (int y = 0, stride = 3 * inner.width(); y < inner.height(); y++) {
      System.arraycopy(inner.pixels(), y * stride, pixels, 3 * ((y + 4) * width + 6), stride);
    }
    return Image.of(width, height, Layout.RGB, pixels);
  }

  private static TestCard animation() {
    List<Image> frames =
        IntStream.range(0, 4)
            .mapToObj(i -> paint(66, 44, Layout.RGB, i).withDelay(Duration.ofMillis(50 + 40L * i)))
            .toList();
    return new TestCard("animation", frames, WriteOptions.defaults());
  }

  private static List<TestCard> choices(String option, String values) {
    List<TestCard> cards = new ArrayList<>();
    for (String value : values.contains("|") ? values.split("\\|", -1) : new String[0]) {
      WriteOptions chosen = WriteOptions.defaults().with(Option.text(option), value);
      cards.add(new TestCard(option + "=" + value, plain().frames, chosen));
    }
    return cards;
  }

  String name() {
    return name;
  }

  List<Image> frames() {
    return frames;
  }

  Frames open() {
    return Frames.of(frames, LOOPS);
  }

  byte[] writeWith(Codec codec, String key) throws IOException {
    // An encoder that wrote into its pixels would otherwise change what it is held against.
    List<Image> copies = frames.stream().map(TestCard::copy).toList();
    var out = new ByteArrayOutputStream();
    codec.write(Frames.of(copies, LOOPS), key, out, options);
    return out.toByteArray();
  }

  /** The file that an encoder makes of a still's rows, if it takes them. */
  Optional<byte[]> writeRowsWith(Codec codec, String key) throws IOException {
    var out = new ByteArrayOutputStream();
    return frames.size() == 1 && codec.writeRows(frames.get(0), key, out, options)
        ? Optional.of(out.toByteArray())
        : Optional.empty();
  }

  private static Image copy(Image image) {
    byte[] pixels = image.pixels().clone();
    Image copy =
        image.layout() == Layout.INDEXED
            ? Image.of(image.width(), image.height(), image.palette(), pixels)
            : Image.of(image.width(), image.height(), image.layout(), pixels);
    return copy.withMetadata(image.metadata()).withDelay(image.delay());
  }

  private static Image paint(int width, int height, Layout layout, int frame) {
    byte[] pixels = new byte[4 * width * height];
    for (int y = 0, at = 0; y < height; y++) {
      for (int x = 0; x < width; x++) {
        int across = 256 * x / width;
        int down = 256 * y / height;
        int left = 32 + 40 * frame;
        boolean light = across >= left && across < left + 64 && down >= 40 && down < 104;
        boolean dark = down >= 160 && down < 208 && across / 24 % 3 == 1;
        int shade = light ? 80 : dark ? -35 : 0;
        pixels[at++] = (byte) (shade + 175 - across / 2);
        pixels[at++] = (byte) (shade + 100 + (down - across) / 4);
        pixels[at++] = (byte) (shade + 40 + (across + 3 * down) / 8);
        pixels[at++] = (byte) (!layout.hasAlpha() || across < 128 ? 255 : down < 128 ? 0 : down);
      }
    }
    return Image.of(width, height, Layout.RGBA, pixels).convert(layout);
  }

  private static Image indexed(int width, int height) {
    int[] palette = IntStream.range(0, 12).map(i -> 0xff30c850 + i * 0x0ff609).toArray();
    byte[] indexes = new byte[width * height];
    for (int i = 0; i < indexes.length; i++) {
      indexes[i] = (byte) (3 * (i % width) / width + 3 * (4 * (i / width) / height));
    }
    return Image.of(width, height, palette, indexes);
  }
}
