package dev.pixmount.http.jetty;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.RequestLog;
import org.eclipse.jetty.server.Response;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceRegistration;

/**
 * One line for each request that has ended, in the Combined Log Format and with its milliseconds.
 * Jetty's own formatter escapes nothing, so a client could forge fields with it.
 */
public record AccessLog(BooleanSupplier enabled, Consumer<String> lines) implements RequestLog {
  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("dd/MMM/yyyy:HH:mm:ss Z", Locale.US).withZone(ZoneOffset.UTC);

  /** Felix passes each request to the services of this type. */
  public ServiceRegistration<?> register(BundleContext context) {
    return context.registerService(RequestLog.class, this, null);
  }

  @Override
  public void log(Request request, Response response) {
    if (enabled.getAsBoolean()) {
      lines.accept(
          "%s - - [%s] %s %s %s %s %s %s"
              .formatted(
                  Request.getRemoteAddr(request),
                  TIME.format(Instant.ofEpochMilli(Request.getTimeStamp(request))),
                  quote(
                      String.join(
                          " ",
                          request.getMethod(),
                          asHeader(request.getHttpURI().getPathQuery()),
                          request.getConnectionMetaData().getProtocol())),
                  response.getStatus(),
                  Response.getContentBytesWritten(response),
                  quote(request.getHeaders().get("Referer")),
                  quote(request.getHeaders().get("User-Agent")),
                  TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - request.getBeginNanoTime())));
    }
  }

  /** Jetty gives a header's bytes as Latin-1, but decodes the target as UTF-8. */
  private static String asHeader(@Nullable String target) {
    return new String(String.valueOf(target).getBytes(UTF_8), ISO_8859_1);
  }

  private static String quote(@Nullable String text) {
    var quoted = new StringBuilder("\"");
    for (byte each : (text == null ? "-" : text).getBytes(ISO_8859_1)) {
      boolean plain = each >= ' ' && each <= '~' && each != '"' && each != '\\';
      quoted.append(plain ? Character.toString(each) : "\\x%02X".formatted(each));
    }
    return quoted.append('"').toString();
  }
}
