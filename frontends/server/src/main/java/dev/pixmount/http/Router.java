package dev.pixmount.http;

import static java.util.Objects.requireNonNull;

import dev.pixmount.api.ImageException;
import dev.pixmount.api.ImageRegistry;
import dev.pixmount.common.pictures.FormatJson;
import dev.pixmount.common.pictures.OperationJson;
import dev.pixmount.http.exchange.Exchange;
import dev.pixmount.http.exchange.Preconditions;
import dev.pixmount.http.exchange.Problem;
import dev.pixmount.http.exchange.Reply;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.osgi.service.log.Logger;

/** Takes each request to its route, and turns whatever goes wrong into a problem. */
record Router(
    PictureRoute pictures,
    PageRoute page,
    Metrics metrics,
    Supplier<Optional<ImageRegistry>> registry,
    boolean anyHost,
    Logger log) {
  private static final String PICTURE = "picture";

  /** The routes that CORS is for. The others tell of the server and of its originals' names. */
  private static final List<String> OPEN_TO_SCRIPTS = List.of(PICTURE, "formats");

  /** Any other name may be used for DNS rebinding, by which a foreign page could read replies. */
  private static final Pattern LOOPBACK =
      Pattern.compile("(?i)([\\w.-]+\\.)?localhost\\.?|127(\\.\\d{1,3}){3}|\\[(::|(0:){7})1]");

  /** Takes whether the server is stopping, and so refuses the request. */
  @SuppressWarnings("FutureReturnValueIgnored") // a failure has become a reply by then
  void handle(Exchange exchange, ServerSettings settings, boolean stopping) {
    long start = System.nanoTime();
    String route = routeOf(exchange.path());
    CompletableFuture<Reply> answer;
    try {
      answer =
          stopping
              ? CompletableFuture.completedFuture(
                  Problem.busy("the server is stopping").reply().with("Connection", "close"))
              : answer(route, exchange, settings);
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      answer = CompletableFuture.failedFuture(e);
    }
    answer
        .exceptionally(failure -> explain(failure, exchange).reply())
        .thenAccept(
            reply -> {
              int status = exchange.scope().isClosed() ? Exchange.ABANDONED : reply.status();
              metrics.count(route, status, System.nanoTime() - start);
              exchange.send(
                  OPEN_TO_SCRIPTS.contains(route)
                      ? settings.cors().applyTo(reply, exchange.header("Origin"))
                      : reply);
            });
  }

  private static String routeOf(String path) {
    return switch (path) {
      case "/healthcheck", "/healthcheck/" -> "healthcheck";
      case "/formats", "/operations", "/metrics" -> path.substring(1);
      default ->
          PageRoute.PATHS.contains(path) || path.startsWith(OriginalRoute.PREFIX)
              ? "page"
              : PICTURE;
    };
  }

  private CompletableFuture<Reply> answer(String route, Exchange exchange, ServerSettings settings)
      throws IOException {
    if (!anyHost && !LOOPBACK.matcher(exchange.host()).matches()) {
      throw new Problem(
          403, "without a key, this server answers only to localhost; see pixmount serve --help");
    }
    String method = exchange.method();
    List<String> methods =
        route.equals(PICTURE)
            ? List.of("GET", "HEAD", "POST", "OPTIONS")
            : List.of("GET", "HEAD", "OPTIONS");
    if (method.equals("OPTIONS") || !methods.contains(method)) {
      Reply reply =
          method.equals("OPTIONS")
              ? Reply.noContent()
              : new Problem(405, "this URL does not take that method").reply();
      return CompletableFuture.completedFuture(reply.with("Allow", String.join(", ", methods)));
    }
    CompletableFuture<Reply> reply;
    if (route.equals(PICTURE)) {
      reply = picture(exchange, settings);
    } else if (exchange.path().startsWith(OriginalRoute.PREFIX)) {
      reply = new OriginalRoute(pictures, anyHost).answer(exchange, runningRegistry(), settings);
    } else {
      reply = CompletableFuture.completedFuture(answerAtOnce(route, exchange));
    }
    return method.equals("POST") ? reply : reply.thenApply(Preconditions.of(exchange)::applyTo);
  }

  /** What fails with a registry that has left meanwhile may well work with the next one. */
  private CompletableFuture<Reply> picture(Exchange exchange, ServerSettings settings)
      throws IOException {
    ImageRegistry used = runningRegistry();
    return pictures
        .answer(exchange, used, settings)
        .exceptionallyCompose(
            failure ->
                CompletableFuture.failedFuture(
                    registry.get().equals(Optional.of(used))
                        ? failure
                        : Problem.busy("the registry was stopped during the request")));
  }

  private Reply answerAtOnce(String route, Exchange exchange) throws IOException {
    return switch (route) {
      case "healthcheck" -> {
        runningRegistry();
        pictures.workers().requireHealth();
        pictures.originals().requireHealth();
        yield Reply.of(200, "text/plain;charset=utf-8", "WORKING");
      }
      case "formats" ->
          Reply.json(runningRegistry().formats().stream().map(FormatJson::of).toList());
      case "operations" ->
          Reply.json(runningRegistry().operations().stream().map(OperationJson::of).toList());
      case "metrics" -> metrics.reply();
      default -> page.answer(exchange.path());
    };
  }

  private ImageRegistry runningRegistry() {
    return registry.get().orElseThrow(() -> Problem.busy("the registry is not running"));
  }

  private Problem explain(Throwable thrown, Exchange exchange) {
    Throwable failure =
        thrown instanceof CompletionException ? requireNonNull(thrown.getCause()) : thrown;
    if (failure instanceof Problem problem) {
      return problem;
    } else if (failure instanceof OutOfMemoryError) {
      return Problem.busy("the heap ran out");
    }
    Problem problem =
        failure instanceof ImageException refusal
            ? Problem.of(refusal)
            : new Problem(500, "the server failed; its log says why");
    if (problem.status() == 500 && !exchange.scope().isClosed()) {
      log.error("{}", exchange.path() + ": " + failure);
    }
    return problem;
  }
}
