package dev.pixmount.launcher.framework;

import dev.pixmount.common.text.ControlCharacters;
import dev.pixmount.common.text.FailureText;
import java.io.PrintStream;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.util.Locale;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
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

/** Writes what goes wrong in a framework, one line each. */
public final class Log implements LogListener {

  private static final String FLUSH = "dev.pixmount.launcher.flush";

  private final BiConsumer<Boolean, String> sink;
  private final Semaphore flushed = new Semaphore(0);

  /** For each bundle on trial, or that failed one, the errors that are held back. */
  private final Map<Long, Queue<String>> held = new ConcurrentHashMap<>();

  private Log(BiConsumer<Boolean, String> sink) {
    this.sink = sink;
  }

  public static Log to(PrintStream stream) {
    return new Log((error, line) -> stream.println("pixmount: " + line));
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
    } else if (LogLevel.WARN.implies(entry.getLogLevel())
        && !entry.getLoggerName().startsWith("Events.")) {
      report(
          entry.getBundle(),
          entry.getException() == null
              ? entry.getMessage()
              : entry.getMessage() + ": " + FailureText.of(entry.getException()));
    }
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
  public Queue<String> hold(Bundle bundle) {
    return held.computeIfAbsent(bundle.getBundleId(), id -> new LinkedBlockingQueue<>(8));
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
