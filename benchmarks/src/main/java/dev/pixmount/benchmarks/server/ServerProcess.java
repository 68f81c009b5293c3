package dev.pixmount.benchmarks.server;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** One of the servers, listening on a port of the loopback address. */
record ServerProcess(String name, int port, Process process) implements AutoCloseable {
  static ServerProcess start(String name, Launcher launcher)
      throws IOException, InterruptedException {
    int port;
    try (var free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = free.getLocalPort();
    }
    var server =
        new ServerProcess(
            name, port, launcher.on(port).redirectOutput(ProcessBuilder.Redirect.DISCARD).start());
    while (!server.isListening()) {
      if (server.process.waitFor(200, TimeUnit.MILLISECONDS)) {
        throw new IOException(name + " did not start");
      }
    }
    return server;
  }

  /** The resident memory of the process and its children together. */
  long megabytes() throws IOException {
    return megabytes("VmRSS");
  }

  /** The sum of the most that the process and each of its present children have had. */
  long peakMegabytes() throws IOException {
    return megabytes("VmHWM");
  }

  private long megabytes(String field) throws IOException {
    long kilobytes = 0;
    for (ProcessHandle each :
        Stream.concat(Stream.of(process.toHandle()), process.descendants()).toList()) {
      try {
        for (String line : Files.readAllLines(Path.of("/proc/" + each.pid() + "/status"))) {
          kilobytes += line.startsWith(field) ? Long.parseLong(line.replaceAll("\\D", "")) : 0;
        }
      } catch (NoSuchFileException e) {
        // The child has just left.
      }
    }
    return kilobytes / 1024;
  }

  @Override
  public void close() {
    process.destroy();
    process.onExit().join();
  }

  private boolean isListening() {
    try (var socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
      return socket.isConnected();
    } catch (IOException e) {
      return false;
    }
  }

  interface Launcher {
    ProcessBuilder on(int port) throws IOException;
  }
}
