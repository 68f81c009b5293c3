package dev.pixmount.http.originals;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import dev.pixmount.common.text.FailureText;
import dev.pixmount.http.exchange.Problem;
import dev.pixmount.http.originals.Version.Caching;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The requests for one file, through redirects and an origin's busy moments. One thread makes them
 * and waits for them, and any other may abort them. No client's header is sent on.
 */
final class Fetch {
  private static final Set<Integer> REDIRECTS = Set.of(301, 302, 303, 307, 308);
  private static final int MAX_REDIRECTS = 5;
  private static final int MAX_RETRIES = 2;
  private static final long FIRST_PAUSE_MS = 100;
  private static final Duration MAX_PAUSE = Duration.ofSeconds(2);

  private final HttpClient client;
  private final Origin origin;
  private final URI start;

  @GuardedBy("this")
  private @Nullable Thread thread;

  @GuardedBy("this")
  private InputStream body = InputStream.nullInputStream();

  @GuardedBy("this")
  private boolean aborted;

  Fetch(HttpClient client, Origin origin, URI start) {
    this.client = client;
    this.origin = origin;
    this.start = start;
  }

  /**
   * Asks until there is a final answer. The thread must call {@link #end} afterwards.
   *
   * @param conditions the headers that make the request for a URL conditional
   */
  Answer ask(Function<URI, Map<String, String>> conditions)
      throws IOException, InterruptedException, OriginFailure {
    begin();
    URI url = start;
    Caching onTheWay = Caching.PUBLIC;
    int redirects = 0;
    int retries = 0;
    while (true) {
      var answer = new Answer(send(url, conditions.apply(url)), onTheWay);
      Optional<String> location = answer.header("Location");
      Duration pause = pause(answer, retries);
      if (REDIRECTS.contains(answer.status()) && location.isPresent()) {
        if (++redirects > MAX_REDIRECTS) {
          throw new OriginFailure("the origin redirected more than " + MAX_REDIRECTS + " times");
        }
        url = origin.follow(url, location.get()).orElseThrow(() -> outside(location.get()));
        onTheWay = answer.caching(Caching.PUBLIC);
        answer.body().close();
      } else if ((answer.status() == 429 || answer.status() == 503)
          && retries++ < MAX_RETRIES
          && pause.compareTo(MAX_PAUSE) <= 0) {
        answer.body().close();
        TimeUnit.MILLISECONDS.sleep(pause.toMillis());
      } else {
        return answer;
      }
    }
  }

  /** Makes the thread's waiting fail, now or when it begins. */
  synchronized void abort() {
    aborted = true;
    // On Java 17 a body's read goes on after an interrupt, unless the body is closed.
    closeBody();
    if (thread != null) {
      thread.interrupt();
    }
  }

  /** Hangs up on a body that has not been read, and takes back the interrupt of an abort. */
  synchronized void end() {
    closeBody();
    thread = null;
    Thread.interrupted();
  }

  private synchronized void begin() throws InterruptedException {
    thread = Thread.currentThread();
    requireWanted();
  }

  private HttpResponse<InputStream> send(URI url, Map<String, String> conditions)
      throws IOException, InterruptedException, OriginFailure {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(url).headers("User-Agent", "Pixmount", "Accept-Encoding", "gzip");
    conditions.forEach(request::header);
    try {
      origin.credentials(url).forEach(request::header);
    } catch (IOException e) {
      throw new OriginFailure(
          FailureText.of(e), new Problem(502, "the request to the origin cannot be signed"));
    }
    HttpResponse<InputStream> response;
    try {
      response = client.send(request.build(), HttpResponse.BodyHandlers.ofInputStream());
    } catch (IllegalArgumentException e) {
      throw new IOException("its headers are not valid", e); // such as a length that is no number
    }
    synchronized (this) {
      body = response.body();
      requireWanted();
    }
    return response;
  }

  @GuardedBy("this")
  private void requireWanted() throws InterruptedException {
    if (aborted) {
      throw new InterruptedException();
    }
  }

  @GuardedBy("this")
  private void closeBody() {
    try {
      body.close();
    } catch (IOException e) {
      // Nothing more was wanted of it.
    }
  }

  /** It is partly random, so that fetches which were refused together do not return together. */
  static Duration pause(Answer answer, int retries) {
    long least = FIRST_PAUSE_MS << (2 * retries);
    Duration own = Duration.ofMillis(ThreadLocalRandom.current().nextLong(least, 2 * least));
    return answer.retryAfter().filter(asked -> asked.compareTo(own) > 0).orElse(own);
  }

  /** A URL's query and user may hold a secret, so they stay out of the log. */
  private static OriginFailure outside(String location) {
    String reason = "the origin redirected to a place outside the base URL";
    String shown = location.replaceFirst("[?#].*", "").replaceFirst("//[^/]*@", "//");
    return new OriginFailure("%s: %.200s".formatted(reason, shown), new Problem(502, reason));
  }
}
