package dev.pixmount.benchmarks.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;

/** A run of wrk against a port of the loopback address. */
record Wrk(Process process) {
  /** Each connection pauses for about the given time between an answer and its next request. */
  static Wrk start(
      Path script, int port, Path paths, int connections, int seconds, long pauseMillis)
      throws IOException {
    return new Wrk(
        new ProcessBuilder(
                "wrk",
                "-t1",
                "-c" + connections,
                "-d" + seconds,
                "--timeout",
                "30",
                "-s",
                script.toString(),
                "http://127.0.0.1:" + port,
                "--",
                paths.toString(),
                Long.toString(pauseMillis))
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start());
  }

  /** Ends the run early. */
  void interrupt() throws IOException, InterruptedException {
    new ProcessBuilder("sh", "-c", "kill -INT " + process.pid()).start().waitFor();
  }

  Count await() throws IOException {
    long[] numbers =
        process
            .inputReader(UTF_8)
            .lines()
            .filter(line -> line.startsWith("counted "))
            .flatMap(line -> Stream.of(line.split(" ", -1)).skip(1))
            .mapToLong(Long::parseLong)
            .toArray();
    if (numbers.length == 0) {
      throw new IOException("wrk gave no result");
    }
    return new Count(numbers[0], numbers[1], numbers[2], numbers[3] / 1e6, numbers[4] / 1e3);
  }

  /** The failed requests are those with any other status, or with none. */
  record Count(long ok, long busy, long failed, double seconds, double slowMillis) {
    double rate() {
      return ok / seconds;
    }
  }
}
