package dev.pixmount.jpg.turbo;

import com.sun.jna.Pointer;
import dev.pixmount.api.Image;
import dev.pixmount.api.Input;
import dev.pixmount.api.Layout;
import dev.pixmount.api.Rows;
import dev.pixmount.jpg.jdk.JdkDecoder;
import dev.pixmount.jpg.markers.JpegFile;
import dev.pixmount.jpg.markers.JpegFile.Cell;
import dev.pixmount.natives.BufferPool;
import dev.pixmount.natives.NativeBuffer;
import dev.pixmount.natives.NativeCall;
import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.Optional;

/** Decodes one file in native memory, shrinking in the DCT as far as the caller allows. */
final class TurboDecoder {
  /** Over this many pixels times scans, a decode takes long enough to be worth interrupting. */
  private static final long LONG_RUNNING = 50_000_000;

  /** From this many on, it takes long enough for its rows to be used while it runs. */
  private static final long WORTH_A_CORE = 1_000_000;

  /**
   * The library decodes only whole pictures. Beyond this size the JDK's reader takes over where it
   * can go row by row, so that a crop needs memory only for itself.
   */
  private static final long MAX_PICTURE_BYTES = 80 << 20;

  private final TurboJpeg library;
  private final BufferPool buffers;
  private final Input input;
  private final JpegFile file;
  private final Layout layout;
  private final int shrink;
  private final int width;
  private final int height;

  TurboDecoder(TurboJpeg library, BufferPool buffers, Input input, JpegFile file) {
    this.buffers = buffers;
    this.library = library;
    this.input = input;
    this.file = file;
    layout = file.colors().layout();
    // The library picks its scale from the size, and scales differ in size only from 8 pixels up.
    boolean tiny = Math.max(file.width(), file.height()) < 8;
    shrink = tiny ? 1 : Integer.highestOneBit(Math.min(8, file.maxShrink()));
    width = (file.width() - 1) / shrink + 1;
    height = (file.height() - 1) / shrink + 1;
  }

  Image decode() throws IOException {
    if ((long) width * height * layout.pixelBytes() > MAX_PICTURE_BYTES
        && file.decoderBytes() == 0
        && !file.isArithmetic()
        && layout != Layout.CMYK) {
      return new JdkDecoder(input, file).decode();
    }
    input.reserve(
        0,
        file.stream().length() + file.decoderBytes() + (long) width * height * layout.pixelBytes());
    Optional<Cell> cell = file.cell().filter(any -> shrink == 1);
    Optional<Rows> planes =
        cell.isPresent()
            ? input.planes(width, height, cell.get().width(), cell.get().height())
            : Optional.empty();
    Image image =
        planes.isPresent() ? decodePlanes(planes.get(), cell.orElseThrow()) : decodePixels();
    return image.withMetadata(file.metadata());
  }

  private Image decodePixels() throws IOException {
    Rows rows = input.rows(file.width(), file.height(), layout, shrink);
    byte[] row = new byte[width * layout.pixelBytes()];
    try (NativeBuffer pixels = buffers.take((long) row.length * height)) {
      decode(
          pixels,
          row.length,
          jpeg -> library.decompress(jpeg, pixels, width, height, layout),
          y -> {
            pixels.pointer().read((long) y * row.length, row, 0, row.length);
            for (int i = 0; layout == Layout.CMYK && i < row.length; i++) {
              row[i] = (byte) ~row[i]; // Adobe stores ink inverted
            }
            rows.add(row, 0);
          });
    }
    return rows.finish();
  }

  private Image decodePlanes(Rows rows, Cell cell) throws IOException {
    int across = (width - 1) / cell.width() + 1;
    long stride = (long) across * cell.width();
    long chromaBytes = (long) across * ((height - 1) / cell.height() + 1);
    long lumaBytes = chromaBytes * cell.width() * cell.height();
    int blue = cell.height() * width;
    byte[] row = new byte[blue + 2 * across + Integer.BYTES]; // the resizer reads whole ints
    try (NativeBuffer planes = buffers.take(lumaBytes + 2 * chromaBytes)) {
      Pointer start = planes.pointer();
      decode(
          planes,
          stride,
          jpeg -> library.decompressPlanes(jpeg, planes, width, height),
          y -> {
            if (y % cell.height() == 0) {
              for (int line = 0; line < cell.height(); line++) {
                start.read((y + line) * stride, row, line * width, width);
              }
              long chroma = lumaBytes + (long) (y / cell.height()) * across;
              start.read(chroma, row, blue, across);
              start.read(chroma + chromaBytes, row, blue + across, across);
              rows.add(row, 0);
            }
          });
    }
    return rows.finish();
  }

  /**
   * Fills a buffer, and has each row taken once it is there. Until then the buffer may hold another
   * call's picture.
   */
  private void decode(NativeBuffer pixels, long stride, Decompression work, RowTaker taker)
      throws IOException {
    long effort = (long) file.width() * file.height() * file.scans();
    try (NativeBuffer jpeg = NativeBuffer.copyOf(file.stream().open(), file.stream().length())) {
      if (effort >= WORTH_A_CORE && effort < LONG_RUNNING && RunningDecode.suits(stride)) {
        try (var decode =
            new RunningDecode(
                pixels.pointer(), stride, height, share(jpeg, pixels), () -> work.run(jpeg))) {
          for (int y = 0; y < height; y++) {
            decode.await(y);
            taker.take(y);
          }
          file.review(decode.warning());
        }
      } else {
        file.review(decodeAll(jpeg, pixels, work, effort >= LONG_RUNNING));
        for (int y = 0; y < height; y++) {
          taker.take(y);
        }
      }
    }
  }

  private static String decodeAll(
      NativeBuffer jpeg, NativeBuffer pixels, Decompression work, boolean lengthy)
      throws IOException {
    try {
      return NativeCall.run(lengthy, share(jpeg, pixels), () -> work.run(jpeg));
    } catch (InterruptedIOException e) {
      jpeg.pointer()
          .setMemory(0, jpeg.size(), (byte) 0xff); // only padding is left, so it ends soon
      throw e;
    }
  }

  /** Keeps both buffers for a decode, whatever becomes of the thread that waits for it. */
  private static Closeable share(NativeBuffer jpeg, NativeBuffer pixels) {
    Closeable both =
        () -> {
          jpeg.close();
          pixels.close();
        };
    jpeg.share();
    pixels.share();
    return both;
  }

  /** A call into the library, which gives its first warning. */
  private interface Decompression {
    String run(NativeBuffer jpeg) throws IOException;
  }

  private interface RowTaker {
    void take(int y) throws IOException;
  }
}
