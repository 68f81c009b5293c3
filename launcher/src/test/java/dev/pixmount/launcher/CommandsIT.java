package dev.pixmount.launcher;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.pixmount.api.Image;
import dev.pixmount.api.ImageInfo;
import dev.pixmount.api.Layout;
import dev.pixmount.api.Metadata;
import dev.pixmount.api.ReadOptions;
import dev.pixmount.api.Source;
import dev.pixmount.api.WriteOptions;
import dev.pixmount.testkit.Pictures;
import java.awt.color.ColorSpace;
import java.awt.color.ICC_Profile;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Timeout(120)
class CommandsIT {
  private static final Path HILLS = Cli.SAMPLES.resolve("hills.jpg");
  private static final Path SUNSET = Cli.SAMPLES.resolve("sunset.gif");

  @AutoClose private static Pixmount runtime;

  @TempDir Path folder;

  @BeforeAll
  static void start() throws IOException {
    runtime = Pixmount.start();
  }

  private Cli.Result run(Object... arguments) throws Exception {
    return new Cli(folder).run(arguments);
  }

  private ImageInfo info(String name) throws IOException {
    return runtime.registry().probe(Source.of(folder.resolve(name)));
  }

  private List<Image> frames(Path file) throws IOException {
    return Pictures.all(
        runtime.registry().frames(Source.of(folder.resolve(file)), ReadOptions.defaults()));
  }

  private String[] listing(String name) {
    return folder.resolve(name).toFile().list();
  }

  @Test
  void thumbnailsAreUprightStrippedAndAnimated() throws Exception {
    run("thumbnail", "--size", "90x200", "--out", "out", Cli.SAMPLES).clean();
    assertThat(listing("out")).containsExactlyInAnyOrder("hills.jpg", "badge.png", "sunset.gif");
    assertThat(info("out/hills.jpg")).hasToString("ImageInfo[jpeg 90x60, 8 bits, 1 frames]");
    assertThat(info("out/hills.jpg").metadata().exif()).isEmpty();
    assertThat(info("out/badge.png").hasAlpha()).isTrue();
    assertThat(info("out/sunset.gif").frames()).isEqualTo(6);
  }

  @Test
  void aBadFileGetsOneLineAndNoOutputWhileTheOthersGoOn() throws Exception {
    Path in = Files.createDirectory(folder.resolve("in"));
    Files.copy(SUNSET, in.resolve("good.gif"));
    Files.write(in.resolve("cut\n\u001b.jpg"), Arrays.copyOf(Files.readAllBytes(HILLS), 20_000));
    Files.writeString(in.resolve("notes.txt"), "no picture");
    Files.writeString(in.resolve("page.jpg"), "<html>");
    Cli.Result result = run("frames", "--out", "out", "in", "missing.png");
    assertThat(result.status()).isEqualTo(1);
    assertThat(result.err().lines().sorted())
        .satisfiesExactly(
            line -> assertThat(line).startsWith("in/cut\\" + "u000a\\" + "u001b.jpg: truncated"),
            line -> assertThat(line).startsWith("in/page.jpg: this seems to be an HTML page"),
            line -> assertThat(line).isEqualTo("missing.png: no such file or folder"));
    assertThat(listing("out")).hasSize(6).contains("good.gif.0.png", "good.gif.5.png");

    Cli.Result lenient = run("convert", "--lenient", "in/cut\n\u001b.jpg", "part.png");
    assertThat(lenient.status()).isZero();
    assertThat(lenient.err()).contains("warning: truncated");
  }

  @Test
  void nothingIsOverwrittenUnlessForcedAndNeverAnInputOrAnotherOutput() throws Exception {
    Files.copy(HILLS, folder.resolve("a.jpg"));
    Files.copy(SUNSET, folder.resolve("a.gif"));
    Files.writeString(folder.resolve("a.png"), "mine");
    assertThat(run("convert", "a.jpg", "a.png").err()).contains("--force");
    assertThat(folder.resolve("a.png")).hasContent("mine");

    assertThat(run("thumbnail", "--force", "--to", "png", "--out", ".", "a.jpg", "a.gif").err())
        .startsWith("a.gif: ")
        .contains("same name as that of a.jpg");
    assertThat(info("a.png").frames()).isEqualTo(1);
    assertThat(run("thumbnail", "--force", "--out", ".", "a.jpg").status()).isEqualTo(1);
    assertThat(folder.resolve("a.jpg")).hasSameBinaryContentAs(HILLS);
  }

  @ParameterizedTest
  @CsvSource({
    "convert a.jpg, IN",
    "convert a.jpg b.xyz, 'jpeg, png, tiff, webp'",
    "convert --option speed=1 a.jpg b.png, no option 'speed'",
    "thumbnail --size 0 --out o a, --size",
    "frames --quality 0 --out o a, quality",
    "info --limit size=1 a, no limit",
    "info --limit pixels=50M a, is not a whole number",
    "thumbnail --cover --size 9x a b, both sides",
    "convert --crop 9x9 a b.png, --crop",
    "convert --background plaid a b.png, --background",
    "thumbnail --force --skip-existing a b.png, exclude",
    "resize, resize"
  })
  void aWrongCallExitsWithTwo(String call, String says) throws Exception {
    Cli.Result result = run((Object[]) call.split(" "));
    assertThat(result.status()).isEqualTo(2);
    assertThat(result.err()).contains(says, "--help");
  }

  @Test
  void helpAndVersionAreThere() throws Exception {
    assertThat(run("--help").clean())
        .contains("formats", "info", "convert", "thumbnail", "frames", "--no-shell");
    assertThat(run("thumbnail", "--version").clean()).matches("pixmount \\d+\\.\\d+\\.\\d+\\s*");
  }

  @Test
  void namesInOtherScriptsWorkUnderTheCLocale() throws Exception {
    Files.copy(HILLS, folder.resolve("@été \"写真\".jpg"));
    assertThat(
            new Cli(folder)
                .with("LC_ALL", "C")
                .run("info", "--json", "@été \"写真\".jpg")
                .clean()
                .strip())
        .isEqualTo(
            "{'file':'@été \\'写真\\'.jpg','format':'jpeg','width':1200,'height':800,'depth':8,'alpha':false,'frames':1,'loopCount':1,'orientation':6,'profile':null,'pages':1}"
                .replace('\'', '"'));
  }

  @Test
  void gifToApngToGifKeepsFramesDelaysAndLoopCount() throws Exception {
    run("convert", SUNSET, "a.png").clean();
    run("convert", "a.png", "b.gif").clean();
    List<Image> before = frames(SUNSET);
    List<Image> after = frames(Path.of("b.gif"));
    assertThat(after).hasSameSizeAs(before).allMatch(frame -> frame.delay().toMillis() == 200);
    assertThat(IntStream.range(0, before.size()))
        .allMatch(i -> Pictures.distance(before.get(i), after.get(i)) == 0);
    assertThat(info("b.gif").loopCount()).isZero();
  }

  @Test
  void convertKeepsWhatTheTargetCanHoldAndWarnsOfTheRest() throws Exception {
    byte[] profile = ICC_Profile.getInstance(ColorSpace.CS_LINEAR_RGB).getData();
    Metadata metadata =
        runtime
            .registry()
            .create(Source.of(HILLS))
            .metadata()
            .withProfile(profile)
            .withDpi(300, 300)
            .withXmp("<x/>".getBytes(UTF_8));
    runtime
        .registry()
        .write(
            Pictures.waves(30, 20, Layout.RGB_16, 0).withMetadata(metadata),
            folder.resolve("a.png"),
            WriteOptions.defaults());

    assertThat(
            run("convert", "--quality", "98", "--option", "progressive=true", "a.png", "b.jpg")
                .err())
        .contains("16-bit")
        .hasLineCount(1);
    Metadata kept = info("b.jpg").metadata();
    assertThat(
            List.of(
                kept.profile().isPresent(),
                kept.exif().isPresent(),
                kept.xmp().isPresent(),
                kept.horizontalDpi() == 300))
        .containsOnly(true);
    assertThat(run("convert", "b.jpg", "c.gif").err()).contains("EXIF", "density", "profile");
    Pictures.assertClose(frames(Path.of("a.png")).get(0), frames(Path.of("c.gif")).get(0), 6, 40);
  }

  @Test
  void aSmallHeapRefusesWhatItCannotHoldAndStillMakesItsThumbnail() throws Exception {
    Image large = Image.of(6000, 5000, Layout.RGB, new byte[90_000_000]);
    runtime.registry().write(large, folder.resolve("a.jpg"), WriteOptions.defaults());
    runtime.registry().write(large, folder.resolve("b.png"), WriteOptions.defaults());
    Cli cli = new Cli(folder).with("JAVA_OPTS", "-Xmx64m -Dpixmount.turbo.library=none");
    Cli.Result result = cli.run("convert", "--to", "gif", "--out", "out", "a.jpg", "b.png", SUNSET);
    assertThat(result.err().lines()).hasSize(2).allMatch(line -> line.contains("-Xmx"));
    assertThat(listing("out")).containsExactly("sunset.gif");
    cli.run("thumbnail", "--out", "small", "a.jpg", "b.png").clean();
    assertThat(cli.run("thumbnail", "--limit", "pixels=1000000", "--out", "none", "b.png").err())
        .contains("--limit pixels=N");
  }

  @Test
  void withoutLibjpegTurboFormatsGivesAHint() throws Exception {
    String out =
        new Cli(folder).with("JAVA_OPTS", "-Dpixmount.turbo.library=none").run("formats").clean();
    assertThat(out)
        .contains("dev.pixmount.jpg ", "hint: JPEG is faster with libjpeg-turbo")
        .doesNotContain("jpg-turbo");
  }

  @Test
  void forceWritesThroughALinkAndNeverOverASpecialFile() throws Exception {
    assumeTrue(new ProcessBuilder("mkfifo", folder + "/pipe.png").start().waitFor() == 0);
    Path link = Files.createSymbolicLink(folder.resolve("link.png"), Path.of("real.png"));
    run("convert", "--force", SUNSET, link).clean();
    assertThat(link).isSymbolicLink();
    assertThat(info("real.png").frames()).isEqualTo(6);
    assertThat(run("convert", "--force", SUNSET, "pipe.png").err()).contains("never replaced");
    assertThat(Files.isRegularFile(folder.resolve("pipe.png"))).isFalse();
  }

  @Test
  void lostOutputAndAFolderWithoutPicturesAreFailures() throws Exception {
    Files.writeString(Files.createDirectory(folder.resolve("in")).resolve("notes.txt"), "words");
    assertThat(run("info", "in", SUNSET))
        .returns(1, Cli.Result::status)
        .returns("in: there is no picture in this folder", result -> result.err().strip());
    var full = new File("/dev/full");
    assumeTrue(full.exists());
    Cli cli = new Cli(folder);
    for (Cli.Result result :
        List.of(
            Cli.finish(cli.process("info", SUNSET).redirectOutput(full), ""),
            Cli.finish(cli.process().redirectOutput(full), "info " + SUNSET))) {
      assertThat(result.status()).isEqualTo(1);
      assertThat(result.err()).contains("the output could not be written");
    }
  }
}
