package dev.pixmount.launcher.framework;

import dev.pixmount.common.text.ControlCharacters;
import dev.pixmount.common.text.FailureText;
import dev.pixmount.contracts.Deployment;
import java.io.PrintStream;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.FrameworkEvent;
import org.osgi.framework.ServiceReference;
import org.osgi.service.log.LogEntry;
import org.osgi.service.log.LogLevel;
import org.osgi.service.log.LogListener;
import org.osgi.service.log.LogReaderService;
import org.osgi.service.log.LoggerFactory;
import org.osgi.util.tracker.ServiceTracker;

/** Writes what goes wrong in a framework, one line each. A crash has its stack trace below that. */
public final class Log implements LogListener {

  private static final String FLUSH = "dev.pixmount.launcher.flush";
  private static final int MAX_FRAMES = 64;

  private final BiConsumer<Boolean, String> sink;
  private final Semaphore flushed = new Semaphore(0);

  /** For each bundle on trial, or that failed one, the errors that are held back. */
  private final Map<Long, Queue<String>> held = new ConcurrentHashMap<>();

  private Log(BiConsumer<Boolean, String> sink) {
    this.sink = sink;
  }

  /** For a single command, which tells only of what goes wrong. */
  public static Log errorsTo(PrintStream stream) {
    return new Log(
        (error, line) -> {
          if (error) {
            stream.println("pixmount: " + line);
          }
        });
  }

  /** For a long run: each line starts with the time, in UTC. */
  public static Log withTimesTo(PrintStream stream) {
    DateTimeFormatter time =
        new DateTimeFormatterBuilder().appendInstant(3).toFormatter(Locale.ROOT);
    return new Log(
        (error, line) -> stream.println(time.format(Instant.now()) + " pixmount: " + line));
  }

  public static Log toSystemLogger() {
    return new Log(
        (error, line) ->
            System.getLogger("dev.pixmount")
                .log(error ? System.Logger.Level.WARNING : System.Logger.Level.INFO, line));
  }

  public void error(String line) {
    sink.accept(true, ControlCharacters.oneLine(line));
  }

  /** Writes the stack trace below the line. */
  void error(String line, @Nullable Throwable thrown) {
    sink.accept(true, ControlCharacters.oneLine(line) + trace(thrown));
  }

  public void info(String line) {
    sink.accept(false, ControlCharacters.oneLine(line));
  }

  /** Listens to the framework's errors, and to the Log Service whenever it is there. */
  void attach(BundleContext context) {
    context.addFrameworkListener(
        event -> {
          if (event.getType() == FrameworkEvent.ERROR) {
            report(event.getBundle(), FailureText.of(event.getThrowable()));
          }
        });
    new ServiceTracker<LogReaderService, LogReaderService>(context, LogReaderService.class, null) {
      @Override
      public LogReaderService addingService(ServiceReference<LogReaderService> reference) {
        LogReaderService reader = super.addingService(reference);
        reader.addLogListener(Log.this);
        return reader;
      }
    }.open();
  }

  @Override
  public void logged(LogEntry entry) {
    if (entry.getLoggerName().equals(FLUSH)) {
      flushed.release();
    } else if (entry.getLoggerName().equals(Deployment.TRACED_LOG)) {
      error(entry.getMessage(), entry.getException());
    } else if (LogLevel.WARN.implies(entry.getLogLevel())
        && !entry.getLoggerName().startsWith("Events.")) {
      report(
          entry.getBundle(),
          entry.getException() == null
              ? entry.getMessage()
              : entry.getMessage() + ": " + FailureText.of(entry.getException()));
    }
  }

  /** The lines all start with a tab, so that no message can pass for an entry of its own. */
  private static String trace(@Nullable Throwable thrown) {
    var lines = new StringBuilder();
    for (Throwable each = thrown; each != null; each = each.getCause()) {
      if (each != thrown) {
        lines.append("\n\tcaused by ");
        lines.append(ControlCharacters.oneLine(String.valueOf(each.getMessage())));
      }
      Stream.of(each.getStackTrace())
          .limit(MAX_FRAMES)
          .forEach(at -> lines.append("\n\tat ").append(ControlCharacters.escape(at.toString())));
    }
    return lines.toString();
  }

  /** Waits until what has been logged so far is written; the Log Service delivers in order. */
  public void flush(BundleContext context) throws InterruptedException {
    ServiceReference<LoggerFactory> loggers = context.getServiceReference(LoggerFactory.class);
    if (loggers != null) {
      context.getService(loggers).getLogger(FLUSH).audit("");
      if (!flushed.tryAcquire(5, TimeUnit.SECONDS)) {
        error("the log is behind, and may lack lines");
      }
    }
  }

  /** Holds back what is logged about a bundle, so that its failure can be told in one line. */
  public void hold(Bundle bundle) {
    held.putIfAbsent(bundle.getBundleId(), new LinkedBlockingQueue<>(8));
  }

  public Optional<String> firstHeld(Bundle bundle) {
    return Optional.ofNullable(held.get(bundle.getBundleId())).map(Queue::peek);
  }

  /** Drops what was held back. A bundle that stays installed is heard again from now on. */
  public void discard(Bundle bundle) {
    if (bundle.getState() != Bundle.UNINSTALLED) {
      held.remove(bundle.getBundleId());
    }
  }

  public void release(Bundle bundle) {
    Queue<String> lines = held.remove(bundle.getBundleId());
    if (lines != null) {
      lines.forEach(line -> report(bundle, line));
    }
  }

  private void report(@Nullable Bundle bundle, String line) {
    Queue<String> lines = bundle == null ? null : held.get(bundle.getBundleId());
    if (lines != null) {
      lines.offer(line);
    } else {
      error(bundle == null ? line : bundle.getSymbolicName() + ": " + line);
    }
  }
}
