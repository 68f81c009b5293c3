package dev.pixmount.imageio.tiff;

import dev.pixmount.api.ImageException;
import dev.pixmount.api.ImageException.Kind;
import dev.pixmount.api.Input;
import java.io.IOException;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** One row of pieces at a time, decompressed. Planes that are not shown are not read. */
final class Band {
  /**
   * Pieces are read in parts of about this size where they can be, since one may be the whole page.
   */
  private static final int PART_BYTES = 1 << 18;

  /** What an array costs beside its bytes. */
  private static final int ARRAY_BYTES = 32;

  private final Input input;
  private final PieceBytes file;
  private final Grid grid;
  private final Extents extents;
  private final Predictor predictor;
  private final @Nullable Decompressor decompressor;
  private final int mostRows;
  private final Map<Integer, byte[][]> planes = new TreeMap<>();

  /** Without a decompressor, the pieces are stored as they are. */
  Band(
      Directory page,
      Grid grid,
      Extents extents,
      Predictor predictor,
      @Nullable Decompressor decompressor,
      Input input)
      throws IOException {
    this.input = input;
    this.grid = grid;
    this.extents = extents;
    this.predictor = predictor;
    this.decompressor = decompressor;
    file = new PieceBytes(page);
    long part = Math.max(1, PART_BYTES / grid.rowBytes(0) / grid.across) * grid.chromaHeight;
    int whole = Math.min(grid.pieceHeight, grid.height);
    // A decompressor can resume only the piece that it had last.
    boolean inParts =
        decompressor == null || (decompressor.resumes() && grid.across == 1 && !grid.planar);
    mostRows = inParts ? (int) Math.min(whole, part) : whole;
  }

  /** A plane's pieces from left to right, which each {@link #load} from now on fills. */
  byte[][] pieces(int plane) throws ImageException {
    byte[][] pieces = planes.get(plane);
    if (pieces == null) {
      input.reserve((long) ARRAY_BYTES * grid.across, 0);
      pieces = new byte[grid.across][];
      long size = grid.rowBytes(plane) * Grid.divideUp(mostRows, grid.stepDown(plane));
      for (int i = 0; i < pieces.length; i++) {
        pieces[i] = input.allocate(size);
      }
      planes.put(plane, pieces);
    }
    return pieces;
  }

  /** Reads from a row of pixels on, and returns how many rows that gave. */
  int load(int top) throws IOException {
    int skipped = top % grid.pieceHeight;
    int rows = Math.min(mostRows, Math.min(grid.pieceHeight - skipped, grid.height - top));
    for (Map.Entry<Integer, byte[][]> each : planes.entrySet()) {
      int plane = each.getKey();
      int first = (plane * grid.down + top / grid.pieceHeight) * grid.across;
      int step = grid.stepDown(plane);
      for (int i = 0; i < grid.across; i++) {
        input.checkpoint();
        fill(first + i, plane, skipped / step, Grid.divideUp(rows, step), each.getValue()[i]);
      }
    }
    return rows;
  }

  private void fill(int piece, int plane, int skipped, int rows, byte[] target) throws IOException {
    Arrays.fill(target, (byte) 0);
    if (extents.isSparse(piece)) {
      return;
    }
    int rowBytes = (int) grid.rowBytes(plane);
    try {
      if (decompressor == null) {
        copy(extents.offset(piece) + (long) skipped * rowBytes, rows * rowBytes, target);
        if (extents.length(piece) < (long) (skipped + rows) * rowBytes) {
          input.warn("a strip or tile of the TIFF is too short, so what follows it is shown");
        }
      } else {
        decompressor.decode(piece, plane, rows, target);
      }
    } catch (ImageException fault) {
      if (fault.kind() != Kind.MALFORMED && fault.kind() != Kind.TRUNCATED) {
        throw fault;
      }
      input.tolerate(extents.isCut(piece) ? cutOff() : fault);
    }
    predictor.undo(target, rowBytes, rows);
  }

  private void copy(long offset, int count, byte[] target) throws IOException {
    if (file.read(offset, target, 0, count) < count) {
      throw cutOff();
    }
  }

  private static ImageException cutOff() {
    return ImageException.truncated("the file ends inside the TIFF's pixels");
  }
}
