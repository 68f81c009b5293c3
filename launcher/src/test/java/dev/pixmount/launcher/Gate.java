package dev.pixmount.launcher;

import java.io.Closeable;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;

/** Where a toy codec waits, in this process or another, until the test lets it go on. */
final class Gate implements Closeable {
  private final ServerSocket socket = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());

  Gate() throws IOException {
    socket.setSoTimeout(90_000);
  }

  int port() {
    return socket.getLocalPort();
  }

  /** Returns when a codec waits here. Closing the result lets it go on. */
  Socket awaitCodec() throws IOException {
    return socket.accept();
  }

  @Override
  public void close() throws IOException {
    socket.close();
  }
}
