package dev.pixmount.jpg.jdk;

import dev.pixmount.jpg.markers.TidyStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import javax.imageio.stream.ImageInputStreamImpl;

/** A tidy stream as ImageIO wants it. Seeking back opens it again, so nothing is cached. */
final class SeekableStream extends ImageInputStreamImpl {
  private final TidyStream source;
  private InputStream in;

  SeekableStream(TidyStream source) throws IOException {
    this.source = source;
    in = source.open();
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
  }

  @Override
  public int read(byte[] bytes, int offset, int length) {
    try {
      int count = in.read(bytes, offset, length);
      streamPos += Math.max(0, count);
      return count;
    } catch (IOException e) {
      throw new UncheckedIOException(e); // the reader would take a checked one for bad data
    }
  }

  @Override
  public void seek(long position) throws IOException {
    if (position != streamPos) {
      super.seek(position);
      in = source.open();
      in.skipNBytes(Math.min(position, source.length()));
    }
  }
}
