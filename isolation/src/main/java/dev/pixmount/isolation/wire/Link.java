package dev.pixmount.isolation.wire;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.ByteChannel;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * One end of the socket between a parent and a child. It is for one thread at a time.
 *
 * <p>A failure is the unchecked {@link Broken}, so that it cannot be taken for a failure of a
 * picture or of a caller's stream.
 */
public final class Link {
  private static final int BUFFER_BYTES = 1 << 17;

  /** About what an object takes besides its contents. */
  private static final int OBJECT_BYTES = 64;

  private final ByteChannel channel;
  private final ByteBuffer in = ByteBuffer.allocateDirect(BUFFER_BYTES).limit(0);
  private final ByteBuffer out = ByteBuffer.allocateDirect(BUFFER_BYTES);
  private long allowed = Long.MAX_VALUE;

  public Link(ByteChannel channel) {
    this.channel = channel;
  }

  /** Bounds the arrays and text that the other side can make this one allocate from now on. */
  public void allow(long bytes) {
    allowed = bytes;
  }

  public Link put(long number) {
    if (out.remaining() < Long.BYTES) {
      flush();
    }
    out.putLong(number);
    return this;
  }

  public Link put(boolean flag) {
    return put(flag ? 1 : 0);
  }

  @SuppressWarnings("EnumOrdinal") // both sides are from one build
  public Link put(Enum<?> constant) {
    return put(constant.ordinal());
  }

  /** As UTF-16, which keeps even a broken surrogate as it is. */
  public Link put(String text) {
    ByteBuffer bytes = ByteBuffer.allocate(2 * text.length());
    bytes.asCharBuffer().put(text);
    return put(bytes.array());
  }

  public Link put(Collection<String> texts) {
    put(texts.size());
    texts.forEach(this::put);
    return this;
  }

  public Link put(Map<String, String> map) {
    put(map.size());
    map.forEach((key, value) -> put(key).put(value));
    return this;
  }

  public Link put(byte[] bytes) {
    return put(bytes.length).putRaw(bytes, 0, bytes.length);
  }

  /** Bytes whose number the other side knows. */
  public Link putRaw(byte[] bytes, int offset, int length) {
    for (int done = 0; done < length; ) {
      if (!out.hasRemaining()) {
        flush();
      }
      int count = Math.min(length - done, out.remaining());
      out.put(bytes, offset + done, count);
      done += count;
    }
    return this;
  }

  public void flush() {
    try {
      for (out.flip(); out.hasRemaining(); ) {
        channel.write(out);
      }
      out.clear();
    } catch (IOException e) {
      throw new Broken(e);
    }
  }

  public long number() {
    fill(Long.BYTES);
    return in.getLong();
  }

  /** A number from 0 up to and including a bound. */
  public int count(long most) {
    long number = number();
    if (number < 0 || number > Math.min(most, Integer.MAX_VALUE)) {
      throw new Broken("a number that is out of range");
    }
    return (int) number;
  }

  public boolean flag() {
    return count(1) == 1;
  }

  public <E extends Enum<E>> E oneOf(E[] constants) {
    return constants[count(constants.length - 1)];
  }

  public String text() {
    return ByteBuffer.wrap(bytes()).asCharBuffer().toString();
  }

  public List<String> texts() {
    List<String> texts = new ArrayList<>();
    for (int left = count(Integer.MAX_VALUE); left > 0; left--) {
      texts.add(text());
    }
    return texts;
  }

  public Map<String, String> map() {
    Map<String, String> map = new LinkedHashMap<>();
    for (int left = count(Integer.MAX_VALUE); left > 0; left--) {
      map.put(text(), text());
    }
    return map;
  }

  public byte[] bytes() {
    int length = count(Integer.MAX_VALUE - 8);
    allowed -= (long) length + OBJECT_BYTES;
    if (allowed < 0) {
      throw new Broken("more text and metadata than is allowed");
    }
    byte[] bytes = new byte[length];
    raw(bytes, 0, length);
    return bytes;
  }

  public void raw(byte[] into, int offset, int length) {
    for (int done = 0; done < length; ) {
      fill(1);
      int count = Math.min(length - done, in.remaining());
      in.get(into, offset + done, count);
      done += count;
    }
  }

  /** Drops bytes for which there was no room. */
  public void skip(long length) {
    for (long left = length; left > 0; ) {
      fill(1);
      int count = (int) Math.min(left, in.remaining());
      in.position(in.position() + count);
      left -= count;
    }
  }

  /** Sends what is pending first, since the other side may be waiting for it. */
  private void fill(int least) {
    if (in.remaining() >= least) {
      return;
    }
    flush();
    try {
      for (in.compact(); in.position() < least; ) {
        if (channel.read(in) < 0) {
          throw new EOFException();
        }
      }
      in.flip();
    } catch (IOException e) {
      throw new Broken(e);
    }
  }

  /** The other side has gone, or has sent something that makes no sense. */
  public static final class Broken extends RuntimeException {
    private static final long serialVersionUID = 1;

    Broken(IOException cause) {
      super(cause);
    }

    public Broken(String whatWasSent) {
      super(whatWasSent);
    }

    /** Whether the socket was closed, and nothing was wrong with what came through it. */
    public boolean isClosed() {
      return getCause() != null;
    }
  }
}
