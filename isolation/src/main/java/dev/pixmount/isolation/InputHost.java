package dev.pixmount.isolation;

import static dev.pixmount.isolation.Conversation.answer;

import dev.pixmount.api.Image;
import dev.pixmount.api.ImageException;
import dev.pixmount.api.Input;
import dev.pixmount.api.Limit;
import dev.pixmount.common.text.Sha256;
import dev.pixmount.isolation.wire.Failure;
import dev.pixmount.isolation.wire.Link;
import dev.pixmount.isolation.wire.Message;
import dev.pixmount.isolation.wire.Values;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/** Serves an {@link Input} to a creator in a child. */
final class InputHost implements Conversation.Host {
  private static final long MAX_ARRAY = Integer.MAX_VALUE - 8;

  private final Input input;
  private final RowsHost rows;
  private final byte[] chunk = new byte[Message.CHUNK_BYTES];
  private @Nullable InputStream stream;
  private long position;
  private @Nullable String digest;

  InputHost(Input input) {
    this.input = input;
    rows = new RowsHost(input);
  }

  boolean serves(Input other) {
    return input == other;
  }

  /** What the child's side reads at the start of a step. */
  void introduce(Link link, boolean isNew) {
    link.put(isNew).put(input.page());
    for (Limit limit : Limit.values()) {
      link.put(input.limit(limit));
    }
  }

  /** Text takes twice its bytes on the link. */
  @Override
  public long metadataBytes() {
    long limit = Math.max(input.limit(Limit.METADATA_BYTES), Limit.METADATA_BYTES.defaultValue());
    return 2 * Math.min(limit, MAX_ARRAY);
  }

  @Override
  public void serve(Message message, Link link) throws IOException {
    input.checkpoint();
    switch (message) {
      case READ -> read(link, link.number());
      case REACH -> reach(link, link.number());
      case ALLOCATE -> allocate(link, link.number());
      case RESERVE -> reserve(link, link.number(), link.number());
      case MAX_SHRINK -> link.put(Message.DONE).put(input.maxShrink());
      case WARN -> input.warn(link.text());
      case TOLERATE -> tolerate(link, Failure.read(link));
      case OPEN_ROWS -> rows.open(link);
      case OPEN_PLANES -> rows.openPlanes(link);
      case ROW -> rows.add(link);
      case FINISH_ROWS -> rows.finish(link);
      default -> Conversation.NOBODY.serve(message, link);
    }
  }

  /** Reads what a creator has returned. */
  Image image(Link link) throws ImageException {
    byte[] spare = rows.takeFinished();
    boolean fromRows = link.flag();
    return Values.image(
        link,
        length ->
            fromRows && spare != null && spare.length == length ? spare : input.allocate(length));
  }

  /** The file's SHA-256, and the page. */
  String identity() throws IOException {
    if (digest == null) {
      MessageDigest sum = Sha256.start();
      new DigestInputStream(input.open(), sum).transferTo(OutputStream.nullOutputStream());
      digest = HexFormat.of().formatHex(sum.digest());
    }
    return digest + " " + input.page() + " " + input.maxShrink();
  }

  private void read(Link link, long from) {
    answer(
        link,
        () -> {
          InputStream in = seek(from);
          int count = position == from ? Math.max(0, in.read(chunk)) : 0;
          position += count;
          return to -> to.put(count).putRaw(chunk, 0, count);
        });
  }

  private void reach(Link link, long target) {
    answer(
        link,
        () -> {
          seek(target);
          return to -> to.put(position);
        });
  }

  /** It stops at the end of the file. */
  private InputStream seek(long target) throws IOException {
    if (stream == null || target < position) {
      stream = input.open();
      position = 0;
    }
    position += stream.skip(target - position);
    return stream;
  }

  /** The array is the child's. One that no JVM can make gets the refusal that it would get here. */
  private void allocate(Link link, long size) {
    answer(
        link,
        () -> {
          if (size > MAX_ARRAY) {
            input.allocate(size);
          }
          input.reserve(size, 0);
          return to -> {};
        });
  }

  private void reserve(Link link, long heapBytes, long nativeBytes) {
    answer(
        link,
        () -> {
          input.reserve(heapBytes, nativeBytes);
          return to -> {};
        });
  }

  private void tolerate(Link link, Failure fault) {
    boolean tolerated = true;
    try {
      input.tolerate(fault.asImageException().orElseThrow(() -> new Link.Broken("no fault")));
    } catch (ImageException strict) {
      tolerated = false;
    }
    link.put(Message.DONE).put(tolerated);
  }
}
