package dev.pixmount.imageio;

import dev.pixmount.api.ImageException;
import dev.pixmount.api.Input;
import java.io.IOException;
import java.io.InputStream;
import javax.imageio.stream.ImageInputStreamImpl;

/** A call's input as ImageIO wants it: seekable, with a length, and with no cache of its own. */
final class InputAsStream extends ImageInputStreamImpl {
  private final Input input;
  private InputStream in;
  private long inPosition;
  private long allowed = Long.MAX_VALUE;

  InputAsStream(Input input) throws IOException {
    this.input = input;
    in = input.open();
  }

  /** Makes reading fail once so many more bytes have been read. */
  void allow(long bytes) {
    allowed = bytes;
  }

  @Override
  public int read() throws IOException {
    int value = catchUp() ? in.read() : -1;
    advance(value < 0 ? 0 : 1);
    return value;
  }

  /** Fills the array if it can, since ImageIO takes a short read for the end of the file. */
  @Override
  public int read(byte[] bytes, int offset, int length) throws IOException {
    int count = catchUp() ? in.readNBytes(bytes, offset, length) : 0;
    advance(count);
    return count == 0 && length > 0 ? -1 : count;
  }

  @Override
  public long length() {
    try {
      return input.open().skip(Long.MAX_VALUE);
    } catch (IOException e) {
      return -1; // unknown; a read will meet the same failure and report it
    }
  }

  private boolean catchUp() throws IOException {
    if (allowed < 0) {
      throw ImageException.malformed("the file's parts refer to each other without end");
    }
    if (streamPos < inPosition) {
      in = input.open();
      inPosition = 0;
    }
    inPosition += in.skip(streamPos - inPosition);
    return inPosition == streamPos;
  }

  private void advance(int count) {
    bitOffset = 0;
    allowed -= Math.max(1, count);
    streamPos += count;
    inPosition += count;
  }
}
