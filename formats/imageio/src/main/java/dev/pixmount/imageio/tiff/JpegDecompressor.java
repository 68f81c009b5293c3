package dev.pixmount.imageio.tiff;

import dev.pixmount.api.ImageException;
import dev.pixmount.api.ImageException.Kind;
import dev.pixmount.api.Input;
import dev.pixmount.imageio.parts.ArrayStream;
import dev.pixmount.imageio.parts.FileBytes;
import dev.pixmount.imageio.parts.JdkReaders;
import dev.pixmount.imageio.parts.JpegOutline;
import java.awt.Rectangle;
import java.awt.image.Raster;
import java.io.IOException;
import java.nio.ByteBuffer;
import javax.imageio.ImageReadParam;
import javax.imageio.ImageReader;
import org.jspecify.annotations.Nullable;

/**
 * Pieces that are JPEGs (TIFF Technical Note 2), by the JDK's reader. TwelveMonkeys hands them to
 * whichever reader the JVM prefers, without a look at their size.
 */
final class JpegDecompressor implements Decompressor {
  /** A page's only piece may be a JPEG of so many pixels, however small the page is. */
  private static final long ANY_FRAME = 2048 * 2048;

  /** Far more than all the tables that a JPEG can have. */
  private static final int MOST_TABLE_BYTES = 1 << 16;

  private final Input input;
  private final FileBytes file;
  private final Grid grid;
  private final Extents extents;
  private final Photometric photometric;
  private final @Nullable OldJpeg old;
  private final byte[] tables;
  private final byte[] buffer;
  private final YCbCr colors;
  private final ImageReader reader;
  private long reservedNative;

  /** The reader's last warning of a piece. Bytes left over after its last row get none. */
  private String complaint = "";

  JpegDecompressor(Directory page, PixelFormat format, Grid grid, Extents extents, Input input)
      throws IOException {
    if (!format.isUniform() || format.bits(0) != 8) {
      throw Photometric.refusal(format.bits(0) + "-bit JPEG compression");
    }
    if (grid.columnBits(0) > 32) {
      throw Photometric.refusal("JPEG compression of more than four samples a pixel");
    }
    this.input = input;
    this.grid = grid;
    this.extents = extents;
    file = page.file().bytes();
    photometric = format.photometric;
    old = page.number(Tag.COMPRESSION, 1) == 6 ? new OldJpeg(page, grid, extents) : null;
    tables = old == null ? page.bytes(Tag.JPEG_TABLES, MOST_TABLE_BYTES) : new byte[0];
    colors = old == null ? YCbCr.ofJpeg() : YCbCr.of(page, 8);
    int preamble = old == null ? tables.length : old.headerBytes();
    extents.checkSharing(grid, preamble);
    buffer = input.allocate(preamble + (old == null ? extents.longest() : old.longest()) + 2);
    input.reserve(grid.rowBytes(0) * Math.min(grid.pieceHeight, grid.height), 0);
    reader = JdkReaders.create("jpeg");
    reader.addIIOReadWarningListener(
        (source, warning) -> complaint = warning.contains("extraneous") ? complaint : warning);
  }

  @Override
  public void decode(int piece, int plane, int rows, byte[] target) throws IOException {
    int length = old == null ? join(piece) : old.join(piece, rows, buffer);
    ByteBuffer jpeg = ByteBuffer.wrap(buffer, 0, length + 2).putShort(length, (short) 0xffd9);
    JpegOutline outline = JpegOutline.of(jpeg);
    admit(outline, piece, plane, rows);
    int columns = Math.min(grid.columns(plane), outline.width());
    Raster raster = read(jpeg, columns, rows);
    byte[] row = new byte[columns * outline.components()];
    boolean luma =
        outline.components() >= 3
            && (photometric == Photometric.YCBCR
                || (photometric == Photometric.RGB && isLuma(outline)));
    for (int y = 0; y < rows; y++) {
      raster.getDataElements(0, y, columns, 1, row);
      if (luma) {
        colors.toRgb(row, outline.components());
      }
      System.arraycopy(row, 0, target, (int) (y * grid.rowBytes(plane)), row.length);
    }
    if (!complaint.isEmpty() && extents.isCut(piece)) {
      throw ImageException.truncated("the file ends inside the TIFF's pixels");
    }
    if (!complaint.isEmpty()) {
      input.warn("the JPEG data in the TIFF may be damaged: " + complaint);
    }
  }

  @Override
  public void close() {
    reader.dispose();
  }

  /** Some writers call the picture RGB and store an ordinary JPEG. */
  private boolean isLuma(JpegOutline outline) {
    return outline.components() == 3 && (outline.transformed() || old != null);
  }

  /** The shared tables without their end marker, and the piece without its start marker. */
  private int join(int piece) throws IOException {
    int shared = tables.length >= 4 ? tables.length - 2 : 0;
    while (shared > 0 && (tables[shared] != -1 || tables[shared + 1] != (byte) 0xd9)) {
      shared--;
    }
    int skipped = shared > 0 ? 2 : 0;
    System.arraycopy(tables, 0, buffer, 0, shared);
    int length = (int) Math.max(0, extents.length(piece) - skipped);
    return shared + file.read(extents.offset(piece) + skipped, buffer, shared, length);
  }

  private void admit(JpegOutline outline, int piece, int plane, int rows) throws ImageException {
    outline.check(input);
    long room = 2 * (grid.pieceWidth + 16L) * (grid.pieceHeight + 16L);
    if ((long) outline.width() * outline.height()
        > Math.max(room, extents.pieces() == 1 ? ANY_FRAME : 0)) {
      throw new ImageException(
          Kind.OVER_LIMIT,
          "a JPEG of %sx%s pixels is far larger than its strip or tile of the TIFF, of %sx%s"
              .formatted(outline.width(), outline.height(), grid.pieceWidth, grid.pieceHeight));
    }
    int shown = Math.min(grid.pieceWidth, grid.width - piece % grid.across * grid.pieceWidth);
    if (outline.width() < Grid.divideUp(shown, grid.stepAcross(plane))
        || outline.height() < rows
        || outline.components() * 8 != grid.columnBits(plane)) {
      throw ImageException.malformed("a JPEG in the TIFF does not fit its strip or tile");
    }
    if (photometric == Photometric.CMYK && !grid.planar && outline.transformed()) {
      throw Photometric.refusal("CMYK that is stored as a YCCK JPEG");
    }
    if (outline.nativeBytes() > reservedNative) {
      input.reserve(0, outline.nativeBytes() - reservedNative);
      reservedNative = outline.nativeBytes();
    }
  }

  private Raster read(ByteBuffer jpeg, int columns, int rows) throws ImageException {
    complaint = "";
    try (var stream = new ArrayStream(jpeg)) {
      reader.setInput(stream, true, true);
      ImageReadParam settings = reader.getDefaultReadParam();
      settings.setSourceRegion(new Rectangle(columns, rows));
      return reader.readRaster(0, settings);
    } catch (IOException | RuntimeException e) {
      throw ImageException.malformed("the JPEG data of a strip or tile of the TIFF is corrupt");
    }
  }
}
