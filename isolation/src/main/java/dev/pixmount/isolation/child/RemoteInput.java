package dev.pixmount.isolation.child;

import static java.util.Objects.requireNonNull;

import dev.pixmount.api.Image;
import dev.pixmount.api.ImageException;
import dev.pixmount.api.Input;
import dev.pixmount.api.Layout;
import dev.pixmount.api.Limit;
import dev.pixmount.api.Rows;
import dev.pixmount.isolation.wire.Failure;
import dev.pixmount.isolation.wire.Link;
import dev.pixmount.isolation.wire.Message;
import dev.pixmount.isolation.wire.Values;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The parent's {@link Input}, as a creator in a child gets it. */
final class RemoteInput implements Input {
  private final Parent parent;
  private final RemoteFile file;
  private final Map<Limit, Long> limits = new EnumMap<>(Limit.class);
  private int page;
  private int maxShrink;
  private byte @Nullable [] bytes;
  private byte @Nullable [] lastFinished;

  RemoteInput(Parent parent) {
    this.parent = parent;
    file = new RemoteFile(parent);
  }

  /** Reads what may differ between the probe and the decode. */
  void renew(Link link) {
    page = (int) link.number();
    for (Limit limit : Limit.values()) {
      limits.put(limit, link.number());
    }
    maxShrink = 0;
  }

  /** Whether the parent still has an array of this image's size, from finishing its rows. */
  boolean isFromRows(Image image) {
    boolean same = image.pixels() == lastFinished;
    lastFinished = null;
    return same;
  }

  @Override
  public InputStream open() {
    return file.open();
  }

  @Override
  public byte[] bytes() throws IOException {
    if (bytes == null) {
      byte[] all = allocate(file.reach(Long.MAX_VALUE));
      int length = open().readNBytes(all, 0, all.length);
      bytes = length == all.length ? all : Arrays.copyOf(all, length);
    }
    return bytes;
  }

  @Override
  public byte[] allocate(long size) throws ImageException {
    return parent.askOrRefuse(Message.ALLOCATE, link -> link.put(size), link -> Parent.array(size));
  }

  @Override
  public void reserve(long heapBytes, long nativeBytes) throws ImageException {
    parent.askOrRefuse(Message.RESERVE, link -> link.put(heapBytes).put(nativeBytes), link -> link);
  }

  @Override
  public int page() {
    return page;
  }

  @Override
  public long limit(Limit limit) {
    return requireNonNull(limits.get(limit));
  }

  /** The parent ends this process instead. */
  @Override
  public void checkpoint() {}

  @Override
  public void warn(String message) {
    requireNonNull(message);
    parent.tell(Message.WARN, link -> link.put(message));
  }

  @Override
  public void tolerate(ImageException fault) throws ImageException {
    requireNonNull(fault);
    if (!parent.askOrRefuse(Message.TOLERATE, link -> Failure.put(link, fault), Link::flag)) {
      throw fault;
    }
  }

  @Override
  public int maxShrink() {
    try {
      if (maxShrink == 0) {
        maxShrink = parent.ask(Message.MAX_SHRINK, link -> {}, link -> (int) link.number());
      }
      return maxShrink;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public Rows rows(int width, int height, Layout layout, int shrink) throws ImageException {
    return rows(width, height, requireNonNull(layout), shrink, new int[0]);
  }

  @Override
  public Rows rows(int width, int height, int[] palette) throws ImageException {
    return rows(width, height, Layout.INDEXED, 1, requireNonNull(palette));
  }

  private Rows rows(int width, int height, Layout layout, int shrink, int[] palette)
      throws ImageException {
    return parent.askOrRefuse(
        Message.OPEN_ROWS,
        link -> Values.putPalette(link.put(width).put(height).put(layout).put(shrink), palette),
        link -> new RemoteRows(link.number(), (int) link.number()));
  }

  @Override
  public Optional<Rows> planes(int width, int height, int cellWidth, int cellHeight)
      throws ImageException {
    return parent.askOrRefuse(
        Message.OPEN_PLANES,
        link -> link.put(width).put(height).put(cellWidth).put(cellHeight),
        link ->
            link.flag()
                ? Optional.of(new RemoteRows(link.number(), (int) link.number()))
                : Optional.empty());
  }

  /** Rows go to the parent as they come, and it resizes them while the next ones are decoded. */
  private final class RemoteRows implements Rows {
    private final long id;
    private final int rowBytes;

    RemoteRows(long id, int rowBytes) {
      this.id = id;
      this.rowBytes = rowBytes;
    }

    @Override
    public void add(byte[] samples, int offset) {
      Objects.checkFromIndexSize(offset, rowBytes, samples.length);
      parent.tell(Message.ROW, link -> link.put(id).putRaw(samples, offset, rowBytes));
    }

    /** The pixels come back, since a creator may read or change them. */
    @Override
    public Image finish() throws IOException {
      Image image =
          parent.ask(
              Message.FINISH_ROWS, link -> link.put(id), link -> Values.image(link, Parent::array));
      lastFinished = image.pixels();
      return image;
    }
  }
}
