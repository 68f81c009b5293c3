package dev.pixmount.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.awt.image.BufferedImage;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardWatchEventKinds;
import java.nio.file.WatchKey;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;

/** The server's page in headless Chromium. It leaves screenshots in {@code target}. */
@Timeout(180)
class PageIT {
  private static final String MARKUP = "<img src=x onerror=document.title='run'>";

  private static ChromeDriver browser;
  private static LiveServer server;

  @TempDir static Path folder;

  @BeforeAll
  static void open() throws Exception {
    Optional<File> chromium = onPath("chromium");
    Optional<File> driver = onPath("chromedriver");
    assumeTrue(
        Boolean.getBoolean("libraries.required") || (chromium.isPresent() && driver.isPresent()));
    var options = new ChromeOptions().setBinary(chromium.orElseThrow());
    options.addArguments(
        "--headless",
        "--disable-gpu",
        "--disable-quic",
        "--no-first-run",
        "--disable-sync",
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-dev-shm-usage",
        "--hide-scrollbars");
    if (System.getProperty("user.name").equals("root")) {
      options.addArguments("--no-sandbox"); // it does not start as root otherwise
    }
    browser =
        new ChromeDriver(
            new ChromeDriverService.Builder().usingDriverExecutable(driver.orElseThrow()).build(),
            options);
    browser.manage().timeouts().implicitlyWait(Duration.ofSeconds(40));

    Path originals = Files.createDirectory(folder.resolve("originals"));
    for (String name : List.of("hills.jpg", "badge.png", "sunset.gif")) {
      Files.copy(Cli.SAMPLES.resolve(name), originals.resolve(name));
    }
    Files.copy(Cli.SAMPLES.resolve("sunset.gif"), originals.resolve(MARKUP + ".gif"));
    var scan = new BufferedImage(90, 60, BufferedImage.TYPE_3BYTE_BGR);
    ImageIO.write(scan, "tiff", originals.resolve("scan.tif").toFile());
    server = new LiveServer(new Cli(folder), originals);
  }

  @AfterAll
  static void close() throws InterruptedException {
    if (server != null) {
      server.close();
    }
    if (browser != null) {
      browser.quit();
    }
  }

  @BeforeEach
  void openPage() {
    resize(1200, 720);
    browser.get(server.url());
  }

  @Test
  void theRealOriginalLiesUnderTheResultWithTheShareSaved() throws Exception {
    byte[] stored = Files.readAllBytes(Cli.SAMPLES.resolve("hills.jpg"));
    choose("original", "hills.jpg");
    choose("crop", "Right");
    type("width", "400");
    type("height", "400");
    choose("format", "jpeg");
    String facts = awaitText("after-facts", "400 × 400 · jpeg");
    String url = element("url").getText();
    byte[] result = server.get(url).response().body();

    assertThat(url)
        .isEqualTo(server.url() + "/unsafe/400x400/right/filters:format(jpeg)/hills.jpg");
    assertThat(facts).endsWith(bytes(result.length));
    assertThat(element("before-facts").getText()).isEqualTo("1200 × 800 · " + bytes(stored.length));
    assertThat(element("before").getDomProperty("naturalWidth")).isEqualTo("1200");
    assertThat(element("saved").getText())
        .isEqualTo(
            String.format(
                Locale.ROOT, "%.1f%% saved", 100 - 100.0 * result.length / stored.length));
    assertThat(edge("before", "width")).isEqualTo(600);
    assertThat(edge("before", "right")).isEqualTo(edge("after", "right"));

    Path downloads = Files.createDirectory(folder.resolve("downloads"));
    browser.executeCdpCommand(
        "Browser.setDownloadBehavior",
        Map.of("behavior", "allow", "downloadPath", downloads.toString()));
    try (var watcher = downloads.getFileSystem().newWatchService()) {
      downloads.register(watcher, StandardWatchEventKinds.ENTRY_CREATE);
      element("download").click();
      while (downloads.resolve("hills.jpg").toFile().length() == 0) {
        WatchKey key = watcher.take();
        key.pollEvents();
        key.reset();
      }
    }
    assertThat(downloads.resolve("hills.jpg")).hasBinaryContent(result);
  }

  @Test
  void theViewSplitsZoomsMovesAndFillsTheWindow() throws Exception {
    choose("original", "hills.jpg");
    awaitText("after-facts", "1200 × 800 · webp");
    assertThat(edge("after", "height")).isCloseTo(edge("stage", "height"), within(1.0));
    screenshot("desktop", 1200, 720);
    screenshot("phone", 390, 960);
    resize(1200, 720);

    assertThat(shownAt(0.45)).isEqualTo("before");
    assertThat(shownAt(0.55)).isEqualTo("after");
    new Actions(browser).dragAndDropBy(element("split"), 200, 0).perform();
    assertThat(shownAt(0.55)).isEqualTo("before");

    browser.findElement(By.xpath("//label[.='1:1']")).click();
    assertThat(edge("after", "width")).isEqualTo(1200);
    double left = edge("after", "left");
    new Actions(browser).dragAndDropBy(element("stage"), 50, 0).perform();
    assertThat(edge("after", "left")).isEqualTo(left + 50).isEqualTo(edge("before", "left"));
    element("stage").sendKeys(Keys.RIGHT);
    assertThat(edge("after", "left")).isLessThan(left + 50);

    element("fill").click();
    assertThat(List.of(edge("view", "width"), edge("view", "height"))).containsExactly(1200., 720.);
  }

  @Test
  void nothingIsEnlargedAtFirstSight() {
    choose("original", "sunset.gif");

    awaitText("after-facts", "300 × 200");
    assertThat(edge("after", "width")).isEqualTo(300);
  }

  @Test
  void qualityIsOfferedOnlyWhereItCounts() {
    choose("original", "badge.png");
    choose("format", "jpeg");
    element("quality").sendKeys(Keys.LEFT);
    awaitText("url", "format(jpeg):quality(79)");

    choose("format", "png");
    assertThat(awaitText("url", "format(png)")).doesNotContain("quality");
    assertThat(element("quality").isDisplayed()).isFalse();
  }

  @Test
  void aTiffIsShownThroughAPngOnEitherSide() throws Exception {
    choose("original", "scan.tif");
    choose("format", "tiff");

    assertThat(awaitText("after-facts", "90 × 60 · tiff")).endsWith("shown as PNG");
    assertThat(element("before-facts").getText())
        .endsWith(bytes(Files.size(folder.resolve("originals/scan.tif"))) + " · shown as PNG");
    assertThat(element("before").getDomProperty("naturalWidth")).isEqualTo("90");
    assertThat(element("after").getDomProperty("naturalWidth")).isEqualTo("90");
    assertThat(element("download").getDomAttribute("download")).isEqualTo("scan.tif");
  }

  @Test
  void everyOperationGivesAResultWithTheArgumentsThatItStartsWith() throws IOException {
    choose("original", "scan.tif");
    awaitText("operations", "watermark");
    List<WebElement> buttons = browser.findElements(By.cssSelector("#operations button"));
    buttons.forEach(WebElement::click);
    awaitText("url", "/smart/");
    assertThat(element("message").getText()).isEmpty();
    assertThat(browser.findElements(By.cssSelector("#steps fieldset"))).hasSize(buttons.size() - 1);

    choose("crop", "Fit in");
    browser.findElement(By.xpath("//fieldset[@name='rotate']//option[.='90']")).click();
    awaitText("after-facts", "60 × 90");
    screenshot("operations", 1200, 720);
    browser.findElement(By.xpath("//fieldset[@name='rotate']/button")).click();
    awaitText("after-facts", "90 × 60");
  }

  @Test
  void formatsAndOperationsComeAndGo() throws Exception {
    choose("original", "hills.jpg");
    choose("format", "gif");
    awaitText("after-facts", "gif");
    awaitText("operations", "smart");

    server.attach("stop dev.pixmount.gif\nstop dev.pixmount.smart-crop");
    try {
      awaitWithout("formats", "png", "gif");
      awaitWithout("operations", "blur", "smart");
      awaitText("message", "no format here writes");
      assertThat(element("download").isDisplayed()).isFalse();
    } finally {
      server.attach("start dev.pixmount.gif\nstart dev.pixmount.smart-crop");
    }
    awaitText("formats", "gif");
    awaitText("operations", "smart");
    awaitText("after-facts", "gif");
  }

  @Test
  void aDroppedPictureIsPostedAndNamesStayText() throws Exception {
    Path upload = Files.copy(Cli.SAMPLES.resolve("hills.jpg"), folder.resolve(MARKUP + ".jpg"));
    awaitText("before-facts", "300 × 200");
    assertThat(element("original").getText()).contains(MARKUP);

    element("file").sendKeys(upload.toString());
    assertThat(awaitText("before-facts", "1200 × 800")).endsWith(bytes(Files.size(upload)));
    assertThat(element("file-name").getText()).isEqualTo(MARKUP + ".jpg");
    assertThat(element("method").getText()).isEqualTo("POST");

    browser.executeScript(
        "const dataTransfer = new DataTransfer(); dataTransfer.items.add(new File(['words'], 'a.txt'));"
            + "document.body.dispatchEvent(new DragEvent('drop', {dataTransfer, bubbles: true}))");
    awaitText("message", "seems to be text");
    assertThat(browser.executeScript("return document.images.length")).isEqualTo(2L);
  }

  @Test
  void openToAnyoneThePageShowsACopyWithTheOriginalsBytes(@TempDir Path own) throws Exception {
    try (var open =
        new LiveServer(new Cli(own).withoutLibheif(), "--open-to-anyone", Cli.SAMPLES)) {
      browser.get(open.url());

      assertThat(awaitText("before-facts", "shown as PNG"))
          .contains(bytes(Files.size(Cli.SAMPLES.resolve("badge.png"))));
    }
  }

  @Test
  void withAKeyThePageSignsNothing(@TempDir Path own) throws Exception {
    Files.writeString(own.resolve("key"), "secret");
    try (var signed =
        new LiveServer(new Cli(own).withoutLibheif(), "--key-file", "key", Cli.SAMPLES)) {
      browser.get(signed.url());
      browser
          .findElement(By.xpath("//*[@id='path-field'][not(@hidden)]/input"))
          .sendKeys("hills.jpg");

      assertThat(awaitText("url", "hills.jpg")).contains("/SIGNATURE/fit-in/");
      assertThat(awaitText("message", "signs nothing")).isNotEmpty();
      assertThat(signed.metric("pixmount_requests_total{route=\"picture\"")).isZero();
    }
  }

  private static WebElement element(String id) {
    return browser.findElement(By.id(id));
  }

  private static void type(String id, String text) {
    element(id).sendKeys(Keys.chord(Keys.CONTROL, "a"), text);
  }

  private static String bytes(long count) {
    return String.format(Locale.ROOT, "%,d bytes", count);
  }

  /** A measure of an element as it is drawn, once the browser has drawn it. */
  private static double edge(String id, String name) {
    String script =
        "return new Promise((done) => requestAnimationFrame(() => setTimeout(done)))"
            + ".then(() => arguments[0].getBoundingClientRect()[arguments[1]])";
    return ((Number) browser.executeScript(script, element(id), name)).doubleValue();
  }

  /** The id of the picture that is on top at a share of the stage's width. */
  private static Object shownAt(double share) {
    return browser.executeScript(
        "return document.elementFromPoint(arguments[0], arguments[1]).id",
        edge("stage", "left") + share * edge("stage", "width"),
        edge("stage", "top") + 100);
  }

  private static void awaitWithout(String id, String kept, String gone) {
    browser.findElement(
        By.xpath(
            "//*[@id='%s'][contains(., '%s') and not(contains(., '%s'))]"
                .formatted(id, kept, gone)));
  }

  private static void choose(String list, String text) {
    browser.findElement(By.xpath("//*[@id='%s']/option[.='%s']".formatted(list, text))).click();
  }

  private static String awaitText(String id, String text) {
    return browser
        .findElement(
            By.xpath(
                "//body[*[@aria-busy='false']]//*[@id='%s'][contains(., '%s')]"
                    .formatted(id, text)))
        .getText();
  }

  private static void resize(int width, int height) {
    browser.executeCdpCommand(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", width, "height", height, "deviceScaleFactor", 1, "mobile", false));
  }

  private static void screenshot(String name, int width, int height) throws IOException {
    resize(width, height);
    assertThat(edge("after", "width")).isLessThanOrEqualTo(edge("stage", "width"));
    assertThat(browser.executeScript("return document.documentElement.scrollWidth"))
        .isEqualTo((long) width);
    Files.write(
        Cli.TARGET.resolve("page-" + name + ".png"), browser.getScreenshotAs(OutputType.BYTES));
  }

  private static Optional<File> onPath(String program) {
    return Stream.of(System.getenv("PATH").split(File.pathSeparator))
        .map(place -> new File(place, program))
        .filter(File::canExecute)
        .findFirst();
  }
}
