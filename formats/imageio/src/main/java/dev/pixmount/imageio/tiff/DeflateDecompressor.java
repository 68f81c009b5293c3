package dev.pixmount.imageio.tiff;

import java.io.IOException;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;

/** Pieces that are zlib streams. */
final class DeflateDecompressor implements Decompressor {
  private final Inflater inflater = new Inflater();
  private final Grid grid;
  private final PieceData data;
  private int current = -1;

  DeflateDecompressor(Grid grid, PieceData data) {
    this.grid = grid;
    this.data = data;
  }

  @Override
  public boolean resumes() {
    return true;
  }

  @Override
  public void decode(int piece, int plane, int rows, byte[] target) throws IOException {
    if (piece != current) {
      current = piece;
      data.open(piece);
      inflater.reset();
    }
    int wanted = (int) (rows * grid.rowBytes(plane));
    try {
      for (int at = 0; at < wanted; ) {
        int count = inflater.inflate(target, at, wanted - at);
        at += count;
        if (count == 0) {
          feed();
        }
      }
    } catch (DataFormatException e) {
      throw PieceData.corrupt();
    }
  }

  private void feed() throws IOException {
    if (inflater.finished() || !inflater.needsInput() || !data.hasMore()) {
      throw PieceData.tooShort();
    }
    inflater.setInput(data.buffer, 0, data.fill(0));
  }

  @Override
  public void close() {
    inflater.end();
  }
}
