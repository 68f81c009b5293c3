package dev.pixmount.http.originals;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import dev.pixmount.http.exchange.Problem;
import dev.pixmount.http.exchange.Scope;
import dev.pixmount.http.exchange.SpoolSpace;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;

/** An origin on loopback that answers as a test says, and a store whose base is its /base/. */
final class FakeOrigin implements AutoCloseable {
  static final long LIMIT = 100_000;

  final List<String> asked = new CopyOnWriteArrayList<>();
  final List<Headers> headers = new CopyOnWriteArrayList<>();
  final List<String> log = new CopyOnWriteArrayList<>();
  final Scope scope = scope(Duration.ofMinutes(1));
  final String root;
  OriginalStore store;

  private final Map<String, HttpHandler> handlers = new ConcurrentHashMap<>();
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final HttpServer server;

  FakeOrigin() throws IOException {
    server = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 128);
    server.createContext("/", this::handle);
    server.setExecutor(threads);
    server.start();
    root = "http://127.0.0.1:" + server.getAddress().getPort();
    use(root + "/base");
  }

  static Scope scope(Duration timeout) {
    return new Scope(new SpoolSpace(1 << 26, 1 << 26), timeout);
  }

  /** Takes headers as names and values in turn. */
  static HttpHandler reply(int status, byte[] body, String... headers) {
    return exchange -> {
      for (int i = 0; i < headers.length; i += 2) {
        exchange.getResponseHeaders().add(headers[i], headers[i + 1]);
      }
      exchange.sendResponseHeaders(status, body.length == 0 ? -1 : body.length);
      exchange.getResponseBody().write(body);
    };
  }

  static HttpHandler reply(int status, String body, String... headers) {
    return reply(status, body.getBytes(UTF_8), headers);
  }

  /** The status and the text of the problem that a call must end in. */
  static String problem(ThrowingCallable call) {
    Throwable thrown = catchThrowable(call);
    Throwable cause = thrown instanceof CompletionException ? thrown.getCause() : thrown;
    assertThat(cause).isInstanceOf(Problem.class);
    return ((Problem) cause).status() + " " + cause.getMessage();
  }

  void use(String... places) {
    store = OriginalStore.at(String.join("\n", places), () -> null, log::add);
  }

  /** The answers are given in turn, and the last one from then on. */
  void on(String path, HttpHandler... answers) {
    var turn = new AtomicInteger();
    handlers.put(
        path, each -> answers[Math.min(turn.getAndIncrement(), answers.length - 1)].handle(each));
  }

  Original open(String path) {
    return store.open(path, scope, LIMIT).join();
  }

  String text(String path) {
    return new String(open(path).source().bytes().orElseThrow(), UTF_8);
  }

  String failure(String path) {
    return problem(() -> open(path));
  }

  Optional<Version> version(String path) {
    return store.version(path, scope).join();
  }

  /** What a path gives, without the store. */
  Answer answer(String path) throws IOException, InterruptedException {
    var request = HttpRequest.newBuilder(URI.create(root + path)).build();
    return new Answer(
        HttpClient.newHttpClient().send(request, HttpResponse.BodyHandlers.ofInputStream()),
        Version.Caching.PUBLIC);
  }

  String lastHeader(String name) {
    return headers.get(headers.size() - 1).getFirst(name);
  }

  @Override
  public void close() {
    scope.close();
    server.stop(0);
    threads.shutdownNow();
  }

  private void handle(HttpExchange exchange) throws IOException {
    asked.add(exchange.getRequestURI().toString());
    headers.add(exchange.getRequestHeaders());
    try (exchange) {
      handlers.getOrDefault(exchange.getRequestURI().toString(), reply(404, "")).handle(exchange);
    }
  }
}
