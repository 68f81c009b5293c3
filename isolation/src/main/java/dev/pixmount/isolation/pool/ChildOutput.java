package dev.pixmount.isolation.pool;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Passes what a child prints to the log, within bounds, and picks out why its JVM crashed. */
final class ChildOutput {
  private static final int MAX_LINE = 1000;
  private static final int LINES_A_MINUTE = 100;
  private static final long MINUTE = TimeUnit.MINUTES.toNanos(1);
  private static final String CRASH_REPORT = "# A fatal error has been detected";
  private static final Pattern SIGNAL = Pattern.compile("#\\s+((?:SIG|EXCEPTION_)\\w+) .*");
  private static final Pattern FRAME = Pattern.compile("# [CVJjv]\\s+(.*)");

  private final Consumer<String> log;
  private volatile String crash = "";
  private boolean inCrashReport;
  private long minuteStart = System.nanoTime();
  private int lines;

  ChildOutput(Consumer<String> log) {
    this.log = log;
  }

  /** Such as "SIGSEGV in [libheif.so.1+0x4c21]", or an empty string. */
  String crash() {
    return crash;
  }

  /** Returns at the end of the output. */
  void pump(InputStream output) {
    var line = new StringBuilder();
    try (Reader in = new BufferedReader(new InputStreamReader(output, UTF_8))) {
      for (int next = in.read(); next >= 0; next = in.read()) {
        if (next == '\n') {
          take(line.toString().strip());
          line.setLength(0);
        } else if (line.length() < MAX_LINE) {
          line.append((char) next);
        }
      }
    } catch (IOException e) {
      // The child has been killed.
    }
    take(line.toString().strip());
  }

  /** The rest of a crash report is about files that are deleted with the child. */
  private void take(String line) {
    inCrashReport |= line.startsWith(CRASH_REPORT);
    Matcher signal = SIGNAL.matcher(line);
    Matcher frame = FRAME.matcher(line);
    if (inCrashReport && signal.matches()) {
      crash = signal.group(1);
    } else if (inCrashReport && frame.matches() && !crash.isEmpty() && !crash.contains(" ")) {
      crash = crash + " in " + frame.group(1).replaceAll("\\s+", " ");
    } else if (!line.isEmpty() && !line.equals("#") && !(inCrashReport && line.startsWith("#"))) {
      pass(line);
    }
  }

  private void pass(String line) {
    if (System.nanoTime() - minuteStart > MINUTE) {
      minuteStart = System.nanoTime();
      lines = 0;
    }
    if (lines <= LINES_A_MINUTE) {
      log.accept(++lines > LINES_A_MINUTE ? "its further lines in this minute are left out" : line);
    }
  }
}
