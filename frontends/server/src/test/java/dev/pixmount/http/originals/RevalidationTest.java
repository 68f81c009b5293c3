package dev.pixmount.http.originals;

import static dev.pixmount.http.originals.FakeOrigin.problem;
import static dev.pixmount.http.originals.FakeOrigin.reply;
import static org.assertj.core.api.Assertions.assertThat;

import dev.pixmount.http.originals.Version.Caching;
import java.io.IOException;
import java.net.URI;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class RevalidationTest {
  private static final String CONTROL = "Cache-Control";
  private static final String DATE = "Last-Modified";
  private static final String MAY = "Fri, 01 May 2020 10:00:00 GMT";

  private final FakeOrigin origin = new FakeOrigin();

  RevalidationTest() throws IOException {}

  @AfterEach
  void stop() {
    origin.close();
  }

  @Test
  void anETagConfirmsTheVersionUntilTheFileChanges() {
    origin.on("/base/a", reply(200, "old", "ETag", "W/\"1\"", DATE, MAY));
    assertThat(origin.version("a")).isEmpty();
    assertThat(origin.asked).isEmpty();
    Version old = origin.open("a").version();

    origin.on("/base/a", reply(503, ""), reply(304, "", "ETag", "\"1\""));
    assertThat(origin.version("a")).contains(old);
    assertThat(origin.lastHeader("If-None-Match")).isEqualTo("W/\"1\"");

    origin.on("/base/a", reply(200, "new", "ETag", "\"2\""));
    assertThat(origin.version("a")).isEmpty();
    Version changed = origin.open("a").version();
    assertThat(changed).isNotEqualTo(old);
    assertThat(origin.version("a")).as("from an origin that ignores conditions").contains(changed);

    origin.on("/base/a", reply(404, ""));
    assertThat(problem(() -> origin.version("a"))).startsWith("404");
  }

  @Test
  void withoutAnETagTheDateServesUnlessItHasGoneBack() {
    origin.on("/base/a", reply(200, "picture", DATE, MAY), reply(304, ""));
    Version version = origin.open("a").version();

    assertThat(origin.version("a")).contains(version);
    assertThat(origin.lastHeader("If-Modified-Since")).isEqualTo(MAY);

    origin.on("/base/a", reply(304, "", DATE, "Wed, 01 Apr 2020 10:00:00 GMT"));
    assertThat(origin.version("a")).isEmpty();
  }

  @Test
  void aDateThatIsNotYetPastAndAFileThatIsNotToBeStoredAreNotRemembered() {
    origin.on(
        "/base/fresh", reply(200, "a", DATE, "Fri, 31 Dec 2100 00:00:00 GMT"), reply(304, ""));
    origin.on(
        "/base/secret", reply(200, "a", "ETag", "\"1\"", CONTROL, "no-store"), reply(304, ""));
    origin.open("fresh");
    origin.open("secret");

    assertThat(origin.version("fresh")).isEmpty();
    assertThat(origin.version("secret")).isEmpty();
  }

  @Test
  void aValidatorHoldsOnlyWhereTheRedirectLed() {
    origin.on("/base/latest", reply(302, "", "Location", "one"));
    origin.on("/base/one", reply(200, "one", "ETag", "\"1\""), reply(304, ""));
    origin.on("/base/two", reply(200, "two", "ETag", "\"1\""));
    Version one = origin.open("latest").version();
    assertThat(origin.version("latest")).contains(one);

    origin.on("/base/latest", reply(302, "", "Location", "two"));
    assertThat(origin.version("latest")).isEmpty();
    assertThat(origin.lastHeader("If-None-Match")).isNull();
  }

  @Test
  void theOriginsCacheControlIsPassedOn() {
    Map.of(
            "max-age=60", Caching.PUBLIC,
            "no-cache=\"a, private, b\"", Caching.PUBLIC,
            "max-age=60, Private", Caching.PRIVATE,
            "private=\"Set-Cookie\"", Caching.PRIVATE,
            "private,no-store", Caching.NO_STORE)
        .forEach(
            (header, caching) -> {
              origin.on("/base/a", reply(200, "picture", CONTROL, header));
              origin.on("/base/moved", reply(302, "", CONTROL, header, "Location", "open"));
              origin.on("/base/open", reply(200, "picture", CONTROL, "public"));

              assertThat(origin.open("a").version().caching()).as(header).isEqualTo(caching);
              assertThat(origin.open("moved").version().caching()).as(header).isEqualTo(caching);
            });
  }

  @Test
  void a304ChangesTheCachingOnlyIfItSaysSo() {
    origin.on(
        "/base/a",
        reply(200, "picture", "ETag", "\"1\""),
        reply(304, "", CONTROL, "private"),
        reply(304, ""),
        reply(304, "", CONTROL, "max-age=1"));
    origin.open("a");

    assertThat(IntStream.range(0, 3).mapToObj(i -> origin.version("a").orElseThrow().caching()))
        .containsExactly(Caching.PRIVATE, Caching.PRIVATE, Caching.PUBLIC);
  }

  @Test
  void theTenThousandFilesThatWereUsedLastAreRemembered() throws Exception {
    origin.on("/a", reply(200, "", "ETag", "\"1\""));
    Answer answer = origin.answer("/a");
    var validators = new Validators();
    for (int i = 0; i <= 10_000; i++) {
      validators.note(URI.create("/" + i), answer, "content");
      assertThat(validators.of(URI.create("/0"))).isPresent();
    }

    assertThat(validators.of(URI.create("/1"))).isEmpty();
    assertThat(validators.of(URI.create("/2"))).isPresent();
  }
}
