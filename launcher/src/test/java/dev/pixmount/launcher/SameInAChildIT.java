package dev.pixmount.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pixmount.api.Format;
import dev.pixmount.api.Frames;
import dev.pixmount.api.Image;
import dev.pixmount.api.ImageException;
import dev.pixmount.api.ImageInfo;
import dev.pixmount.api.ImageRegistry;
import dev.pixmount.api.Layout;
import dev.pixmount.api.Limit;
import dev.pixmount.api.Metadata;
import dev.pixmount.api.ReadOptions;
import dev.pixmount.api.Region;
import dev.pixmount.api.Source;
import dev.pixmount.api.WriteOptions;
import dev.pixmount.common.files.FileTree;
import dev.pixmount.common.text.Sha256;
import dev.pixmount.testkit.Pictures;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.SequenceInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The same calls on two runtimes, of which one isolates every format. */
@Timeout(180)
class SameInAChildIT {
  private static final List<ReadOptions> READS =
      List.of(
          ReadOptions.defaults().withKeepProfile(true),
          ReadOptions.thumbnail(31, 31).withLenient(true),
          ReadOptions.thumbnail(120, 120).withLenient(true),
          ReadOptions.defaults().withCrop(new Region(3, 4, 20, 10)),
          ReadOptions.defaults().withLimit(Limit.PIXELS, 100),
          ReadOptions.defaults().withPage(2));

  private static Pixmount here;
  private static Pixmount apart;

  @BeforeAll
  static void start(@TempDir Path folder) throws IOException {
    List<Path> jars = new ArrayList<>(List.of(new RogueJar(1, "nothing").save(folder)));
    Stream.of("webp", "heif", "imageio")
        .forEach(name -> jars.add(Cli.DISTRIBUTION.resolve("bundles/pixmount-" + name + ".jar")));
    here = Pixmount.start();
    here.install(jars.toArray(Path[]::new));
    apart = Pixmount.start(Map.of("isolate", "JPG, png gif,image/webp,heif,avif,tiff,bmp,rogue"));
    apart.install(jars.toArray(Path[]::new));
  }

  @AfterAll
  static void stop() throws IOException {
    here.close();
    apart.close();
  }

  @Test
  void theFormatsAreTheSameAndAllAreIsolated() {
    assertSame(registry -> registry.formats().toString());
    assertThat(apart.registry().formats()).allMatch(Format::isIsolated);
    assertThat(here.registry().formats()).noneMatch(Format::isIsolated);
  }

  static List<Path> samples() throws IOException {
    return FileTree.list(Cli.SAMPLES);
  }

  @ParameterizedTest
  @MethodSource
  void samples(Path sample) throws IOException {
    assertReadsTheSame(Files.readAllBytes(sample));
  }

  @ParameterizedTest
  @ValueSource(strings = {"jpeg", "png", "gif", "webp", "avif", "tiff", "bmp"})
  void whatIsWritten(String format) throws IOException {
    Metadata metadata = Metadata.none().withText(Map.of("Comment", "caf\u00e9")).withDpi(72.5, 300);
    Image still = Pictures.waves(211, 157, Layout.RGBA_16, 0).withMetadata(metadata);
    var file = new ByteArrayOutputStream();
    for (List<Image> frames : List.of(List.of(still, still.convert(Layout.RGB)), List.of(still))) {
      assertSame(
          registry -> {
            file.reset();
            WriteOptions options = WriteOptions.defaults().withQuality(60);
            return registry.write(Frames.of(frames, 2), format, file, options)
                + Sha256.of(file.toByteArray());
          });
    }
    assertReadsTheSame(file.toByteArray());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "throw end",
        "throw io",
        "throw file",
        "throw unsupported",
        "throw memory",
        "throw anything",
        "warn of a flaw",
        "reserve 100000",
        "reserve -1",
        "allocate 1500000000",
        "allocate 3000000000"
      })
  void aCodecsFaults(String deed) {
    for (ReadOptions options : READS) {
      assertSame(registry -> describe(registry.create(Source.of(RogueJar.file(deed)), options)));
    }
  }

  @Test
  void faultsOfTheCallersStreams() throws IOException {
    byte[] start = Arrays.copyOf(Files.readAllBytes(Cli.SAMPLES.resolve("hills.jpg")), 9000);
    InputStream closedIn = InputStream.nullInputStream();
    closedIn.close();
    OutputStream closedOut = OutputStream.nullOutputStream();
    closedOut.close();
    Image large = Pictures.waves(400, 400, Layout.RGB, 0);
    assertSame(
        registry ->
            registry.create(
                Source.of(new SequenceInputStream(new ByteArrayInputStream(start), closedIn))));
    assertSame(registry -> registry.write(large, "bmp", closedOut, WriteOptions.defaults()));
  }

  private static void assertReadsTheSame(byte[] whole) {
    byte[] damaged = whole.clone();
    Arrays.fill(damaged, whole.length / 2, Math.min(whole.length, whole.length / 2 + 9), (byte) -1);
    for (byte[] file : List.of(whole, Arrays.copyOf(whole, whole.length * 2 / 3), damaged)) {
      assertSame(registry -> describe(registry.probe(Source.of(file))));
      for (ReadOptions options : READS) {
        assertSame(registry -> describe(registry.create(Source.of(file), options)));
        assertSame(
            registry -> {
              Frames frames = registry.frames(Source.of(new ByteArrayInputStream(file)), options);
              return describe(frames.info())
                  + Pictures.all(frames).stream().map(SameInAChildIT::describe).toList();
            });
      }
    }
  }

  private static void assertSame(Use use) {
    assertThat(outcome(use, apart)).isEqualTo(outcome(use, here));
  }

  private static String outcome(Use use, Pixmount runtime) {
    try {
      return use.on(runtime.registry()).toString();
    } catch (ImageException e) {
      return e.kind() + " " + e.getMessage();
    } catch (IOException e) {
      return e.toString();
    }
  }

  private static String describe(ImageInfo info) {
    return List.of(info, info.hasAlpha(), info.loopCount(), info.pages(), info.pixelAspect())
        + describe(info.metadata());
  }

  private static String describe(Image image) {
    return List.of(image, image.delay(), image.warnings(), Sha256.of(image.pixels()))
        + Arrays.toString(image.palette())
        + describe(image.metadata());
  }

  private static String describe(Metadata of) {
    return Stream.of(of.profile(), of.exif(), of.xmp(), of.iptc())
            .map(block -> block.map(Sha256::of))
            .toList()
        + List.of(of.orientation(), of.horizontalDpi(), of.verticalDpi(), of.text(), of.unread())
            .toString();
  }

  private interface Use {
    Object on(ImageRegistry registry) throws IOException;
  }
}
