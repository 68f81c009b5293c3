package dev.pixmount.testkit;

import dev.pixmount.api.Image;
import dev.pixmount.api.ImageException;
import dev.pixmount.api.ImageException.Kind;
import dev.pixmount.api.Input;
import dev.pixmount.api.Layout;
import dev.pixmount.api.Limit;
import dev.pixmount.api.ReadOptions;
import dev.pixmount.api.Rows;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.nio.ByteBuffer;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** An {@link Input} over bytes, to call a creator directly. It never shrinks or turns a picture. */
public final class MemoryInput implements Input {
  private final byte[] bytes;
  private final ReadOptions options;
  private final int maxShrink;
  private final Set<String> warnings = new LinkedHashSet<>();

  /** Reads with default options. */
  public MemoryInput(byte[] bytes) {
    this(bytes, ReadOptions.defaults());
  }

  /** Reads with the limits and the lenience of the options. */
  public MemoryInput(byte[] bytes, ReadOptions options) {
    this(bytes, options, 1);
  }

  /** Also allows the creator to shrink by up to a factor. */
  public MemoryInput(byte[] bytes, ReadOptions options, int maxShrink) {
    this.bytes = bytes;
    this.options = options;
    this.maxShrink = maxShrink;
  }

  /** What the creator has warned of so far. */
  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  @Override
  public InputStream open() throws IOException {
    return new ByteArrayInputStream(bytes());
  }

  @Override
  public byte[] bytes() throws IOException {
    checkpoint();
    check(Limit.INPUT_BYTES, bytes.length);
    return bytes;
  }

  @Override
  public byte[] allocate(long size) throws ImageException {
    if (size > Math.min(Integer.MAX_VALUE - 8, Runtime.getRuntime().maxMemory() / 2)) {
      throw new ImageException(Kind.OVER_LIMIT, "the heap cannot hold " + size + " bytes");
    }
    return new byte[(int) size];
  }

  @Override
  public long limit(Limit limit) {
    return options.limits().getOrDefault(limit, limit.defaultValue());
  }

  @Override
  public void checkpoint() throws IOException {
    if (Thread.currentThread().isInterrupted()) {
      throw new InterruptedIOException("interrupted");
    }
  }

  @Override
  public void warn(String message) {
    warnings.add(message);
  }

  @Override
  public void tolerate(ImageException fault) throws ImageException {
    if (!options.lenient()) {
      throw fault;
    }
    warn(String.valueOf(fault.getMessage()));
  }

  @Override
  public int maxShrink() {
    return maxShrink;
  }

  @Override
  public Rows rows(int width, int height, Layout layout, int shrink) throws ImageException {
    check(Limit.PIXELS, (long) width * height);
    int columns = (width - 1) / shrink + 1;
    int lines = (height - 1) / shrink + 1;
    byte[] pixels = allocate((long) columns * lines * layout.pixelBytes());
    return fill(Image.of(columns, lines, layout, pixels));
  }

  @Override
  public Rows rows(int width, int height, int[] palette) throws ImageException {
    check(Limit.PIXELS, (long) width * height);
    return fill(Image.of(width, height, palette, allocate((long) width * height)));
  }

  private Rows fill(Image image) {
    ByteBuffer pixels = ByteBuffer.wrap(image.pixels());
    return new Rows() {
      @Override
      public void add(byte[] samples, int offset) throws IOException {
        checkpoint();
        pixels.put(samples, offset, image.width() * image.layout().pixelBytes());
      }

      @Override
      public Image finish() {
        return image;
      }
    };
  }
}
