package dev.pixmount.registry.content;

import dev.pixmount.api.ImageException;
import dev.pixmount.api.Source;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.nio.channels.ClosedByInterruptException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.LongPredicate;

/** A source's bytes at any position, so that they can be sniffed, probed and tried twice. */
public abstract class Content implements Closeable {
  Content() {}

  /**
   * Opens a source. One that is over the limit is refused as soon as that is known.
   *
   * @param mayKeep whether an array of some size may be had to keep a stream in
   */
  public static Content open(Source source, SizeCheck limit, LongPredicate mayKeep)
      throws IOException {
    if (source.bytes().isPresent()) {
      limit.check(source.bytes().get().length);
      return new ArrayContent(source.bytes().get());
    }
    if (source.stream().isPresent()) {
      return new SpooledContent(source.stream().get(), () -> {}, limit, mayKeep);
    }
    if (source.channel().isPresent()) {
      long size = source.channel().get().size();
      limit.check(size);
      return new BorrowedContent(source.channel().get(), size);
    }
    Path file = source.file().orElseThrow();
    BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
    if (attributes.isDirectory()) {
      throw new FileSystemException(file.toString(), null, "is a folder");
    }
    if (!attributes.isRegularFile()) {
      InputStream pipe = Files.newInputStream(file);
      return new SpooledContent(pipe, pipe, limit, mayKeep);
    }
    limit.check(attributes.size());
    return new FileContent(Files.newByteChannel(file), attributes.size());
  }

  /** Reads at least one byte, or returns -1 at the end. */
  public abstract int read(long position, byte[] into, int offset, int length) throws IOException;

  /** The position, or the content's length if that is less. */
  public abstract long reach(long position) throws IOException;

  /** All the bytes, if they are in one array already. */
  public Optional<byte[]> array() {
    return Optional.empty();
  }

  /** The first bytes, or all of them if there are fewer. */
  public byte[] head(int length) throws IOException {
    return fill(new byte[(int) reach(length)]);
  }

  /** Fills an array from the start, and returns it, or a shorter one if the content has shrunk. */
  public byte[] fill(byte[] head) throws IOException {
    for (int done = 0; done < head.length; ) {
      int count = read(done, head, done, head.length - done);
      if (count < 0) {
        return Arrays.copyOf(head, done);
      }
      done += count;
    }
    return head;
  }

  /** Refuses a length. */
  public interface SizeCheck {
    void check(long bytes) throws ImageException;
  }

  /** Gives the bytes that a channel has moved, and reports an interrupt as all other code does. */
  static int move(Transfer transfer) throws IOException {
    try {
      return transfer.run();
    } catch (ClosedByInterruptException e) {
      throw new InterruptedIOException("interrupted");
    }
  }

  /** One read from a channel, or one write to it. */
  interface Transfer {
    int run() throws IOException;
  }
}
