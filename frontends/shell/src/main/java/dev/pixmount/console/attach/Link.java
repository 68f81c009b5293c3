package dev.pixmount.console.attach;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.stream.Stream;

/** One connection, over which both ends send frames: a kind, a length and that many bytes. */
public final class Link implements Closeable {
  private static final int MAX_PAYLOAD = 1 << 16;
  private static final int HEADER = 1 + Integer.BYTES;

  private final SocketChannel channel;

  /**
   * An interrupt would close the channel, so threads that Ctrl-C can reach leave it to this one.
   */
  private final ExecutorService writer =
      Executors.newSingleThreadExecutor(work -> daemon("pixmount-attach-writer", work));

  Link(SocketChannel channel) {
    this.channel = channel;
  }

  /** A thread that does not keep the JVM alive. It has yet to be started. */
  public static Thread daemon(String name, Runnable work) {
    var thread = new Thread(work, name);
    thread.setDaemon(true);
    return thread;
  }

  /** The next frame, or nothing once the other end has gone. It is for one thread. */
  public Optional<Frame> receive() {
    try {
      ByteBuffer header = read(HEADER);
      int code = header.get(0);
      int length = header.getInt(1);
      Optional<Type> type = Stream.of(Type.values()).filter(each -> each.code == code).findFirst();
      return type.isEmpty() || length < 0 || length > MAX_PAYLOAD
          ? Optional.empty()
          : Optional.of(new Frame(type.get(), read(length)));
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  /** Sends a frame of text, and returns false if the other end has gone. */
  public boolean send(Type type, String text) {
    return send(type, UTF_8.encode(text));
  }

  /** Sends bytes in as many frames as they need, and returns false if the other end has gone. */
  public boolean send(Type type, ByteBuffer bytes) {
    try {
      return CompletableFuture.supplyAsync(() -> write(type, bytes), writer).join();
    } catch (RejectedExecutionException closed) {
      return false;
    }
  }

  /** A stream of frames. As with a broken pipe, one who writes to nobody is interrupted. */
  public OutputStream stream(Type type) {
    return new OutputStream() {
      @Override
      public void write(int value) throws IOException {
        write(new byte[] {(byte) value}, 0, 1);
      }

      @Override
      public void write(byte[] bytes, int offset, int length) throws IOException {
        if (!send(type, ByteBuffer.wrap(bytes, offset, length))) {
          Thread.currentThread().interrupt();
          throw new IOException("the attached shell has left");
        }
      }
    };
  }

  @Override
  public void close() {
    writer.shutdown();
    try {
      channel.close();
    } catch (IOException e) {
      // It is gone already.
    }
  }

  private boolean write(Type type, ByteBuffer bytes) {
    try {
      do {
        int length = Math.min(MAX_PAYLOAD, bytes.remaining());
        ByteBuffer frame = ByteBuffer.allocate(HEADER + length).put(type.code).putInt(length);
        frame.put(bytes.slice(bytes.position(), length)).flip();
        bytes.position(bytes.position() + length);
        while (frame.hasRemaining()) {
          channel.write(frame);
        }
      } while (bytes.hasRemaining());
      return true;
    } catch (IOException e) {
      return false;
    }
  }

  private ByteBuffer read(int length) throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(length);
    while (bytes.hasRemaining()) {
      if (channel.read(bytes) < 0) {
        throw new EOFException();
      }
    }
    return bytes.flip();
  }

  /** What a frame carries. */
  public enum Type {
    /** The client's first frame, a {@link Caller}. */
    HELLO('H'),
    /** Bytes of the client's input. An empty frame ends it. */
    INPUT('I'),
    /** The columns and rows of the client's terminal, with a space between them. */
    SIZE('S'),
    OUTPUT('O'),
    ERROR('E'),
    /** The running process's last frame, with the exit status in digits. */
    EXIT('X');

    private final byte code;

    Type(char code) {
      this.code = (byte) code;
    }
  }

  /** A frame that has arrived. */
  public record Frame(Type type, ByteBuffer payload) {
    public byte[] bytes() {
      byte[] bytes = new byte[payload.limit()];
      payload.get(0, bytes);
      return bytes;
    }

    public String text() {
      return new String(bytes(), UTF_8);
    }
  }
}
