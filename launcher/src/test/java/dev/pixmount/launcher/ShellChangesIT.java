package dev.pixmount.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pixmount.common.files.FileTree;
import dev.pixmount.launcher.maven.MavenFixture;
import dev.pixmount.launcher.signatures.SignedJars;
import dev.pixmount.launcher.toy.Flaw;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What an operator sees of changes, and how jars are checked. */
@Timeout(180)
class ShellChangesIT {
  @TempDir Path folder;
  private Cli cli;
  private Path one;
  private Path two;

  @BeforeEach
  void prepare() throws IOException {
    cli = new Cli(folder).withoutLibheif();
    one = new ToyJar(1, Flaw.NONE).save(folder.resolve("one.jar"));
    two = new ToyJar(2, Flaw.SWAPS_CHANNELS).save(folder.resolve("two.jar"));
  }

  private static List<String> logged(String output) {
    return output
        .lines()
        .filter(line -> line.matches("\\d{4}-\\S+Z pixmount: .*"))
        .map(line -> line.split(" ", 3)[2])
        .toList();
  }

  @Test
  void everyChangeLogsOneLine() throws Exception {
    String first = "sha256 " + ToyJar.digest(one);
    String second = "toy.codec 2.0.0 (" + two + "), was 1.0.0, sha256 " + ToyJar.digest(two);
    String shipped = ToyJar.digest(Cli.DISTRIBUTION.resolve("bundles/pixmount-gif.jar"));
    Cli.Result result =
        cli.pipe(
            """
            install one.jar
            start toy.codec
            update toy.codec two.jar
            update --force toy.codec two.jar
            rollback toy.codec
            felix:update toy.codec two.jar
            rollback toy.codec
            stop toy.codec
            felix:start file:%s
            uninstall toy.codec
            felix:stop dev.pixmount.gif
            """
                .formatted(one));

    assertThat(logged(result.err()))
        .satisfiesExactly(
            Stream.of(
                    "install: installed toy.codec 1.0.0 (" + one + "), " + first,
                    "start: started toy.codec 1.0.0, " + first,
                    "update: refused " + second + "; it does not read toy as the running version",
                    "update: updated " + second + "; not compared, on probation for 300000 ms",
                    "rollback: went back to toy.codec 1.0.0, was 2.0.0, " + first,
                    "OSGi API: updated " + second.replaceFirst(" \\(.*\\)", "") + "; not tried",
                    "rollback: went back to toy.codec 1.0.0, was 2.0.0, " + first,
                    "stop: stopped toy.codec 1.0.0, " + first,
                    "OSGi API: started toy.codec 1.0.0, " + first,
                    "uninstall: removed toy.codec 1.0.0, " + first,
                    "OSGi API: stopped dev.pixmount.gif " + Cli.VERSION + ", sha256 " + shipped)
                .<Consumer<String>>map(start -> line -> assertThat(line).startsWith(start))
                .<Consumer<String>>toArray(Consumer[]::new));
  }

  @Test
  void rollbackListsItsWayBackAndGoesItFourTimes() throws Exception {
    try (var shell = new LiveShell(cli)) {
      shell.run("start one.jar");
      List<String> digests = new ArrayList<>();
      for (int version = 2; version <= 6; version++) {
        digests.add(ToyJar.digest(new ToyJar(version, Flaw.NONE).save(two)));
        shell.run("update toy.codec two.jar");
      }

      assertThat(shell.run("rollback --list").lines())
          .containsExactly(
              "toy.codec 6.0.0, sha256 " + digests.get(4) + ", on probation",
              "  rollback 1: 5.0.0, sha256 " + digests.get(3),
              "  rollback 2: 4.0.0, sha256 " + digests.get(2),
              "  rollback 3: 3.0.0, sha256 " + digests.get(1),
              "  rollback 4: 2.0.0, sha256 " + digests.get(0),
              "end-of-it");
      shell.run(
          "stop toy.codec\nstart toy.codec\nupdate toy.codec two.jar"); // the same jar does not
      // count
      for (int version = 5; version >= 2; version--) {
        assertThat(shell.run("rollback toy.codec")).contains("is back at " + version + ".0.0");
      }
      assertThat(shell.run("rollback toy.codec\nlb -s toy"))
          .contains("has no earlier version")
          .containsOnlyOnce("|toy.codec");
    }
  }

  @Test
  void forADroppedJarRollbackSaysToDeleteTheFile() throws Exception {
    new ToyJar(1, Flaw.NONE).save(cli.home().resolve("bundles/my toy.jar"));
    Cli.Result result = cli.pipe("rollback --list toy.codec\nrollback toy.codec");
    assertThat(List.of(result.out(), result.err()))
        .allMatch(said -> said.contains("delete the file my toy.jar from the drop folder"));
    assertThat(result.status()).isEqualTo(1);
  }

  @Test
  void startTriesABundleThatWouldTakeOver() throws Exception {
    new ToyJar(1, Flaw.MAGENTA).asRival().save(two);
    try (var shell = new LiveShell(cli)) {
      assertThat(shell.run("start one.jar\nstart two.jar")).contains("the size is 1x1");
      assertThat(shell.run("lb -s toy")).doesNotContain("rival");
      assertThat(shell.run("install two.jar\nstart toy.rival")).contains("the size is 1x1");
      assertThat(shell.run("formats")).doesNotContain("rival");
      shell.run("start --force toy.rival");
      assertThat(shell.run("formats")).contains("rival");
    }
  }

  @Test
  void aVersionThatOnlyStartsAsTheCandidateLeavesTheOldOneServing() throws Exception {
    new ToyJar(2, Flaw.FAILS_AS_ITSELF).save(two);
    try (var shell = new LiveShell(cli)) {
      shell.run("start one.jar");
      for (String probation : List.of("600000", "0")) {
        assertThat(
                shell.run("config swap.probation-ms " + probation + "\nupdate toy.codec two.jar"))
            .contains("nothing was changed", "only a copy starts");
        assertThat(shell.run("lb -s toy\nformats\nrollback --list"))
            .containsOnlyOnce("|toy.codec")
            .containsPattern("toy.codec +1.0.0")
            .contains("no earlier version");
      }
    }
  }

  @Test
  void withoutARegistryNoCodecIsUpdatedUnlessItIsForced() throws Exception {
    Cli.Result result =
        cli.pipe("start one.jar\nstop dev.pixmount.registry\nupdate toy.codec two.jar");
    assertThat(result.status()).isEqualTo(1);
    assertThat(result.err()).contains("so it cannot be tried");
    assertThat(cli.pipe("update --force toy.codec two.jar").changed()).isEmpty();
  }

  @Test
  void aJarMustHaveTheDigestThatIsGiven() throws Exception {
    String right = ToyJar.digest(one);
    String wrong = "0".repeat(64);
    try (var shell = new LiveShell(cli)) {
      for (String command : List.of("install", "start")) {
        assertThat(shell.run(command + " --sha256 " + wrong + " one.jar\nlb -s toy"))
            .contains("its SHA-256 is " + right + ", not " + wrong)
            .doesNotContain("|toy.codec");
      }
      assertThat(shell.run("install --sha256 abc one.jar")).contains("64 hexadecimal digits");
      assertThat(shell.run("start one.jar --sha256=" + wrong)).contains("with a space");
      assertThat(shell.run("start --sha256 " + right + " one.jar two.jar")).contains("one jar");
      assertThat(shell.run("start one.jar --sha256 " + right.toUpperCase(Locale.ROOT)))
          .contains("started toy.codec");
      assertThat(shell.run("install --sha256 " + wrong + " one.jar")).contains("installed already");
      assertThat(shell.run("update --force --sha256 " + right + " toy.codec two.jar"))
          .contains("nothing was changed: its SHA-256");
      assertThat(shell.run("update --force --sha256 " + ToyJar.digest(two) + " toy.codec two.jar"))
          .contains("updated toy.codec 2.0.0");
    }
  }

  @Test
  void aSignedJarThatWasAlteredIsRefusedInEveryWay() throws Exception {
    byte[] signed = SignedJars.sign(new ToyJar(2, Flaw.NONE).bytes(), folder);
    Files.write(two, SignedJars.alter(signed, entries -> entries.put("more.txt", new byte[1])));
    try (var shell = new LiveShell(cli)) {
      shell.run("start one.jar");
      for (String command : List.of("install", "start", "update --force toy.codec")) {
        assertThat(shell.run(command + " two.jar")).contains("it is signed, but was altered");
      }
      Files.copy(two, cli.home().resolve("bundles/two.jar"));
      shell.until("is not used: it is signed, but was altered");
      try (Pixmount runtime = Pixmount.start()) {
        assertThatThrownBy(() -> runtime.install(two)).hasMessageContaining("was altered");
      }
      assertThat(shell.run("lb -s toy")).doesNotContain("2.0.0");

      Files.write(two, signed);
      assertThat(shell.run("update toy.codec two.jar")).contains("updated toy.codec 2.0.0");
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void jarsComeFromAMavenRepositoryAndStayWithoutIt(boolean overHttp) throws Exception {
    try (var maven = new MavenFixture(Files.createDirectory(folder.resolve("maven")))) {
      maven.deploy("mvn:org.example/toy/1", Files.readAllBytes(one));
      maven.deploy("mvn:org.example/toy/2", new ToyJar(2, Flaw.NONE).bytes());
      maven.deploy("mvn:org.example/rival/3", new ToyJar(3, Flaw.NONE).asRival().bytes());
      maven.settings(overHttp ? maven.serve() : maven.folderUrl(), "");
      Cli.Result result =
          cli.with("JAVA_OPTS", String.join(" ", maven.javaOptions()))
              .pipe(
                  """
                  start --sha256 %s mvn:org.example/toy/1
                  update toy.codec mvn:org.example/toy/2
                  install mvn:org.example/rival/3
                  install mvn:org.example/toy/9
                  """
                      .formatted(ToyJar.digest(one)));

      assertThat(result.err())
          .contains("2.0.0 (mvn:org.example/toy/2)", "mvn:org.example/toy/9 was not installed");
      FileTree.delete(maven.localRepository());
      FileTree.delete(maven.repository());
    }
    assertThat(cli.pipe("lb -s toy").clean()).contains("toy.codec (2.0.0)", "toy.rival (3.0.0)");
  }

  @Test
  void aStartThatFetchesNothingLoadsNoResolver() throws Exception {
    assertThat(cli.with("JAVA_OPTS", "-verbose:class").pipe("start one.jar").out())
        .contains("launcher.deploy.Deployer")
        .doesNotContain("lib/maven");
  }

  @Test
  void anUpdateThatLeavesAnotherBundleDownFails() throws Exception {
    new ToyJar(1, Flaw.NONE).with("Export-Package", "toy.parts").save(one);
    new ToyJar(2, Flaw.NONE).save(two);
    new ToyJar(1, Flaw.NONE)
        .asRival()
        .with("Import-Package", "dev.pixmount.api,org.osgi.framework,toy.parts")
        .save(folder.resolve("user.jar"));

    Cli.Result result =
        cli.pipe("config swap.probation-ms 0\nstart one.jar user.jar\nupdate toy.codec two.jar");

    assertThat(result.status()).isEqualTo(1);
    assertThat(result.err())
        .contains("toy.codec is now at 2.0.0, but toy.rival did not start again");
  }
}
