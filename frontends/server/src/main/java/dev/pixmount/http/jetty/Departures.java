package dev.pixmount.http.jetty;

import java.io.IOException;
import java.nio.channels.CancelledKeyException;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Notices clients that have left. Jetty does not read from a connection while its request is being
 * answered, so it would learn of that only from writing the reply. It is thread-safe.
 */
final class Departures {
  private final Map<SocketChannel, Runnable> watched = new ConcurrentHashMap<>();

  /** Returns what ends the watch. */
  Runnable watch(SocketChannel socket, Runnable ifLeft) {
    watched.put(socket, ifLeft);
    return () -> watched.remove(socket, ifLeft);
  }

  /** Looks at each socket once, and takes no byte from it, since that may be the next request's. */
  void check() {
    if (watched.isEmpty()) {
      return;
    }
    List<Runnable> left = new ArrayList<>();
    try (Selector selector = Selector.open()) {
      watched.forEach(
          (socket, ifLeft) -> {
            try {
              socket.register(selector, SelectionKey.OP_READ, ifLeft);
            } catch (ClosedChannelException | CancelledKeyException e) {
              left.add(ifLeft);
            }
          });
      selector.selectNow(
          readable -> {
            if (isAtItsEnd((SocketChannel) readable.channel())) {
              left.add((Runnable) readable.attachment());
            }
          });
    } catch (IOException e) {
      // No file descriptor is to be had now. The next check may get one.
    }
    left.forEach(Runnable::run);
  }

  private static boolean isAtItsEnd(SocketChannel readable) {
    try {
      return readable.socket().getInputStream().available() == 0;
    } catch (IOException closed) {
      return true;
    }
  }
}
