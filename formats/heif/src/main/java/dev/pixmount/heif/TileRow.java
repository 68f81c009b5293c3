package dev.pixmount.heif;

import dev.pixmount.api.ImageException;
import dev.pixmount.heif.bitstream.CodedPicture;
import dev.pixmount.heif.container.HeifFile;
import dev.pixmount.heif.container.Item;
import dev.pixmount.heif.container.Picture;
import dev.pixmount.heif.pixels.Planes;
import dev.pixmount.natives.NativeCall;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;

/**
 * Tiles that are decoded side by side, and freed together.
 *
 * <p>They are keyed by their items, because on Java 17 the {@code hashCode} of a record leaves the
 * classes of its components in a cache of the JDK, which pins this bundle's class loader.
 */
final class TileRow implements Closeable {
  /** The pixels from which a row is worth more threads. */
  private static final long SHARED = 1 << 18;

  /** The pixels from which its caller must be able to stop waiting for it. */
  private static final long LENGTHY = 1_000_000;

  private final TileDecoder decoder;
  private final Queue<Map.Entry<Item, CodedPicture>> waiting;
  private final Map<Item, Planes> decoded = new ConcurrentHashMap<>();
  private final Queue<Throwable> failures = new ConcurrentLinkedQueue<>();

  private TileRow(TileDecoder decoder, Map<Item, CodedPicture> tiles) {
    this.decoder = decoder;
    waiting = new ConcurrentLinkedQueue<>(tiles.entrySet());
  }

  /** Decodes each tile once, however often it is listed. */
  static TileRow decode(
      TileDecoder decoder, HeifFile file, List<Picture.Coded> tiles, int maxThreads)
      throws IOException {
    Map<Item, CodedPicture> coded = new LinkedHashMap<>();
    for (Picture.Coded tile : tiles) {
      if (!coded.containsKey(tile.item())) {
        coded.put(tile.item(), file.load(tile));
      }
    }
    long pixels = coded.values().stream().mapToLong(CodedPicture::pixels).sum();
    int threads = pixels < SHARED ? 1 : Math.min(maxThreads, coded.size());
    var row = new TileRow(decoder, coded);
    try {
      return NativeCall.run(pixels > LENGTHY, () -> {}, () -> row.decodeAll(threads));
    } finally {
      row.waiting.clear(); // after an interrupt, no further tile is started
    }
  }

  Planes planes(Picture.Coded tile) {
    return Objects.requireNonNull(decoded.get(tile.item()));
  }

  @Override
  public void close() {
    decoded.values().forEach(planes -> planes.release().run());
    decoded.clear();
  }

  private TileRow decodeAll(int threads) throws ImageException {
    List<CompletableFuture<Void>> others = new ArrayList<>();
    try {
      for (int i = 1; i < threads; i++) {
        others.add(CompletableFuture.runAsync(this::work, TileRow::startThread));
      }
    } finally {
      work();
      others.forEach(CompletableFuture::join);
      if (others.size() < threads - 1 || !failures.isEmpty()) {
        close();
      }
    }
    Throwable failure = failures.peek();
    if (failure instanceof ImageException refusal) {
      throw refusal;
    } else if (failure != null) {
      throw new IllegalStateException(failure);
    }
    return this;
  }

  private void work() {
    try {
      for (var tile = waiting.poll(); tile != null; tile = waiting.poll()) {
        decoded.put(tile.getKey(), decoder.decode(tile.getValue()));
      }
    } catch (ImageException | RuntimeException | Error e) {
      failures.add(e);
      waiting.clear();
    }
  }

  private static void startThread(Runnable work) {
    var thread = new Thread(work, "pixmount-native");
    thread.setDaemon(true);
    thread.start();
  }
}
