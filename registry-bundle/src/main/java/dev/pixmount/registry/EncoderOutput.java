package dev.pixmount.registry;

import dev.pixmount.registry.providers.Call;
import dev.pixmount.registry.providers.Lease;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Objects;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/**
 * The caller's stream as an encoder gets it: buffered, and beyond its power to close. The first
 * bytes are held back even through a flush, so an encoder that fails early leaves no trace. All
 * are, as long as the {@link Rewind} keeps them.
 */
final class EncoderOutput extends OutputStream {
  private static final int MAX_BUFFER = 1 << 16;

  private final Call call;
  private final Lease lease;
  private final OutputStream out;
  private final @Nullable Rewind rewind;
  private final Queue<byte[]> heldBack = new ArrayDeque<>(0);
  private byte[] buffer = new byte[64];
  private int filled;

  /** A stream that can itself be discarded needs no rewind. */
  EncoderOutput(Call call, Lease lease, OutputStream out, @Nullable Rewind rewind) {
    this.call = call;
    this.lease = lease;
    this.out = out;
    this.rewind = rewind;
  }

  @Override
  public void write(int value) throws IOException {
    makeRoom(1);
    buffer[filled++] = (byte) value;
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    Objects.checkFromIndexSize(offset, length, bytes.length);
    if (length > MAX_BUFFER) {
      drain();
      send(bytes, offset, length);
    } else {
      makeRoom(length);
      System.arraycopy(bytes, offset, buffer, filled, length);
      filled += length;
    }
  }

  void finish() throws IOException {
    lease.checkpoint();
    if (rewind != null) {
      rewind.giveUp();
    }
    drain();
    call.forCaller(
        () -> {
          out.flush();
          return out;
        });
  }

  private void makeRoom(int length) throws IOException {
    if (filled + length > MAX_BUFFER) {
      drain();
    }
    if (filled + length > buffer.length) {
      buffer = Arrays.copyOf(buffer, Math.min(MAX_BUFFER, 4 * (filled + length)));
    }
  }

  private void drain() throws IOException {
    send(buffer, 0, filled);
    filled = 0;
  }

  private void send(byte[] bytes, int offset, int length) throws IOException {
    lease.checkpoint();
    if (rewind != null && rewind.mayKeep(lease, length)) {
      heldBack.add(Arrays.copyOfRange(bytes, offset, offset + length));
      return;
    }
    call.forCaller(
        () -> {
          while (!heldBack.isEmpty()) {
            out.write(heldBack.remove());
          }
          out.write(bytes, offset, length);
          return out;
        });
  }
}
