package dev.pixmount.isolation.child;

import dev.pixmount.api.Frames;
import dev.pixmount.api.Image;
import dev.pixmount.api.ImageInfo;
import dev.pixmount.isolation.wire.Message;
import dev.pixmount.isolation.wire.Values;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Objects;
import java.util.Optional;

/** The parent's frames and its stream, as an encoder in a child gets them. */
final class RemoteWrite extends OutputStream implements Frames {
  private final Parent parent;
  private final ImageInfo info;
  private final byte[] buffer = new byte[Message.CHUNK_BYTES];
  private int filled;

  RemoteWrite(Parent parent, ImageInfo info) {
    this.parent = parent;
    this.info = info;
  }

  @Override
  public ImageInfo info() {
    return info;
  }

  @Override
  public Optional<Image> next() throws IOException {
    return parent.ask(
        Message.TAKE_FRAME,
        link -> {},
        link -> link.flag() ? Optional.of(Values.image(link, Parent::array)) : Optional.empty());
  }

  @Override
  public void write(int value) throws IOException {
    if (filled == buffer.length) {
      send();
    }
    buffer[filled++] = (byte) value;
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    Objects.checkFromIndexSize(offset, length, bytes.length);
    for (int done = 0; done < length; ) {
      if (filled == buffer.length) {
        send();
      }
      int count = Math.min(length - done, buffer.length - filled);
      System.arraycopy(bytes, offset + done, buffer, filled, count);
      filled += count;
      done += count;
    }
  }

  /** Sends what has been written since the last time. */
  void send() throws IOException {
    int length = filled;
    filled = 0;
    parent.ask(Message.WRITE, link -> link.put(length).putRaw(buffer, 0, length), link -> link);
  }

  @Override
  public void close() {}
}
