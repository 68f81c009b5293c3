package dev.pixmount.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;

/** The server's page in headless Chromium. It leaves screenshots in {@code target}. */
@Timeout(180)
class PageIT {
  private static final String MARKUP = "<img src=x onerror=document.title='run'>";

  private static ChromeDriver browser;

  @TempDir Path folder;

  @BeforeAll
  static void openBrowser() {
    Optional<File> chromium = onPath("chromium");
    Optional<File> driver = onPath("chromedriver");
    assumeTrue(
        Boolean.getBoolean("libraries.required") || (chromium.isPresent() && driver.isPresent()));
    var options = new ChromeOptions().setBinary(chromium.orElseThrow());
    options.addArguments(
        "--headless",
        "--disable-gpu",
        "--disable-quic",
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
  }

  @AfterAll
  static void closeBrowser() {
    if (browser != null) {
      browser.quit();
    }
  }

  @Test
  void choicesChangeTheResultAndFormatsComeAndGo() throws Exception {
    try (var server = new LiveServer(new Cli(folder), Cli.SAMPLES)) {
      browser.get(server.url());
      choose("original", "hills.jpg");
      awaitText("before-facts", "1200 × 800");
      awaitText("after-facts", "400 × 400 · webp");
      screenshot("desktop", 1200, 560);
      screenshot("phone", 390, 960);

      choose("crop", "Fit in");
      choose("format", "gif");
      String facts = awaitText("after-facts", "400 × 267 · gif");
      String url = browser.findElement(By.id("url")).getText();
      assertThat(url)
          .isEqualTo(
              server.url() + "/unsafe/fit-in/400x400/filters:format(gif):quality(80)/hills.jpg");
      assertThat(facts)
          .endsWith(
              String.format(Locale.ROOT, "%,d bytes", server.get(url).response().body().length));
      assertThat(
              browser.executeScript(
                  "const after = document.getElementById('after'); return after.decode().then(() => after.naturalHeight)"))
          .isEqualTo(267L);

      server.attach("stop dev.pixmount.gif");
      browser.findElement(
          By.xpath("//*[@id='formats'][contains(., 'png') and not(contains(., 'gif'))]"));
      awaitText("message", "no format here writes");
      server.attach("start dev.pixmount.gif");
      awaitText("formats", "gif");
      awaitText("after-facts", "gif");
    }
  }

  @Test
  void aDroppedPictureIsPostedAndNamesStayText() throws Exception {
    Path originals = Files.createDirectory(folder.resolve("originals"));
    Files.copy(Cli.SAMPLES.resolve("sunset.gif"), originals.resolve(MARKUP + ".gif"));
    Path upload = Files.copy(Cli.SAMPLES.resolve("hills.jpg"), folder.resolve(MARKUP + ".jpg"));
    try (var server = new LiveServer(new Cli(folder), originals)) {
      browser.get(server.url());
      awaitText("before-facts", "300 × 200");
      assertThat(browser.findElement(By.id("original")).getText()).contains(MARKUP);

      browser.findElement(By.id("file")).sendKeys(upload.toString());
      awaitText("before-facts", "1200 × 800");
      assertThat(browser.findElement(By.id("file-name")).getText()).isEqualTo(MARKUP + ".jpg");
      assertThat(browser.findElement(By.id("method")).getText()).isEqualTo("POST");

      browser.executeScript(
          "const dataTransfer = new DataTransfer(); dataTransfer.items.add(new File(['words'], 'a.txt'));"
              + "document.body.dispatchEvent(new DragEvent('drop', {dataTransfer, bubbles: true}))");
      awaitText("message", "seems to be text");
      assertThat(browser.executeScript("return document.images.length")).isEqualTo(2L);
    }
  }

  @Test
  void withAKeyThePageSignsNothing() throws Exception {
    Files.writeString(folder.resolve("key"), "secret");
    try (var server = new LiveServer(new Cli(folder), "--key-file", "key", Cli.SAMPLES)) {
      browser.get(server.url());
      browser
          .findElement(By.xpath("//*[@id='path-field'][not(@hidden)]/input"))
          .sendKeys("hills.jpg");

      assertThat(awaitText("url", "hills.jpg")).contains("/SIGNATURE/400x400/");
      assertThat(awaitText("message", "signs nothing")).isNotEmpty();
      assertThat(server.metric("pixmount_requests_total{route=\"picture\"")).isZero();
    }
  }

  private static void choose(String list, String text) {
    browser.findElement(By.xpath("//*[@id='%s']/option[.='%s']".formatted(list, text))).click();
  }

  private static String awaitText(String id, String text) {
    return browser
        .findElement(By.xpath("//*[@id='%s'][contains(., '%s')]".formatted(id, text)))
        .getText();
  }

  private static void screenshot(String name, int width, int height) throws IOException {
    browser.executeCdpCommand(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", width, "height", height, "deviceScaleFactor", 1, "mobile", false));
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
