package dev.pixmount.imageio.tiff;

import dev.pixmount.api.ImageException;
import dev.pixmount.api.Input;
import dev.pixmount.imageio.parts.ArrayStream;
import dev.pixmount.imageio.parts.FileBytes;
import dev.pixmount.imageio.parts.JdkReaders;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferByte;
import java.awt.image.Raster;
import java.awt.image.WritableRaster;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import javax.imageio.ImageReadParam;
import javax.imageio.ImageReader;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.spi.ImageReaderSpi;
import org.jspecify.annotations.Nullable;

/**
 * PackBits and the fax codes, by an ImageIO reader of TIFF. It is given each piece as a file of its
 * own, which calls the piece's bytes grey pixels, so that it hands them back as they are, whatever
 * their depth and meaning.
 */
final class LibraryDecompressor implements Decompressor {
  private static final int FIELDS = 10;
  private static final int HEADER_BYTES = 8 + 2 + 12 * FIELDS + 4;

  private final FileBytes file;
  private final Grid grid;
  private final Extents extents;
  private final int code;
  private final boolean fax;
  private final int fillOrder;
  private final Tag optionsTag;
  private final int options;
  private final byte[] buffer;
  private final Input input;
  private final ImageReader reader;

  /**
   * The JDK's reader finds the next line after an error and says so, which TwelveMonkeys does not.
   */
  private final @Nullable ImageReader faxReader;

  private boolean damaged;

  LibraryDecompressor(
      Directory page, Grid grid, Extents extents, ImageReaderSpi library, Input input)
      throws IOException {
    this.grid = grid;
    this.extents = extents;
    file = page.file().bytes();
    code = page.number(Tag.COMPRESSION, 1);
    fax = Compression.of(code) == Compression.FAX;
    if (fax && grid.columnBits(0) != 1) {
      throw Photometric.refusal("fax compression of more than one bit a pixel");
    }
    fillOrder = page.number(Tag.FILL_ORDER, 1) == 2 ? 2 : 1;
    optionsTag = code == 4 ? Tag.T6_OPTIONS : Tag.T4_OPTIONS;
    options = fax ? page.number(optionsTag, 0) : 0;
    extents.checkSharing(grid, 0);
    // The reader keeps a few rows, and for a fax two ints for each column.
    input.reserve(4 * grid.rowBytes(0) + (fax ? 8L * grid.pieceWidth : 0), 0);
    buffer = input.allocate(HEADER_BYTES + extents.longest());
    this.input = input;
    reader = library.createReaderInstance();
    faxReader = fax ? JdkReaders.create("tiff") : null;
    if (faxReader != null) {
      // Sound files with fill bits get the warning about EOL.
      faxReader.addIIOReadWarningListener(
          (source, warning) -> damaged |= !warning.contains("should begin with EOL"));
    }
  }

  @Override
  public void decode(int piece, int plane, int rows, byte[] target) throws IOException {
    int rowBytes = (int) grid.rowBytes(plane);
    int width = fax ? grid.columns(plane) : rowBytes;
    int length =
        file.read(extents.offset(piece), buffer, HEADER_BYTES, (int) extents.length(piece));
    ByteBuffer alone = ByteBuffer.wrap(buffer, 0, HEADER_BYTES + length);
    alone.putInt(0x4d4d002a).putInt(8).putShort((short) FIELDS);
    put(alone, Tag.IMAGE_WIDTH, width);
    put(alone, Tag.IMAGE_LENGTH, rows);
    put(alone, Tag.BITS_PER_SAMPLE, fax ? 1 : 8);
    put(alone, Tag.COMPRESSION, code);
    put(alone, Tag.PHOTOMETRIC_INTERPRETATION, 1);
    put(alone, Tag.FILL_ORDER, fillOrder);
    put(alone, Tag.STRIP_OFFSETS, HEADER_BYTES);
    put(alone, Tag.ROWS_PER_STRIP, rows);
    put(alone, Tag.STRIP_BYTE_COUNTS, length);
    put(alone, optionsTag, options);
    alone.putInt(0).rewind();
    try {
      if (!readAsFax(alone, width, rows, rowBytes, target)) {
        read(reader, alone, width, rows, rowBytes, target);
      }
    } catch (EOFException e) {
      throw PieceData.tooShort();
    } catch (IOException | RuntimeException e) {
      throw PieceData.corrupt();
    }
    if (fax && extents.isCut(piece)) { // the reader makes the missing rows white
      throw ImageException.truncated("the file ends inside the TIFF's pixels");
    }
    if (damaged) {
      input.warn("the fax data in the TIFF is damaged");
    }
  }

  /**
   * Returns false if it is no fax, or one so damaged that only the other reader may get through.
   */
  private boolean readAsFax(ByteBuffer alone, int width, int rows, int rowBytes, byte[] target) {
    if (faxReader == null) {
      return false;
    }
    Arrays.fill(target, 0, rowBytes * rows, (byte) 0); // it only sets the black bits
    try {
      read(faxReader, alone, width, rows, rowBytes, target);
      return true;
    } catch (IOException | RuntimeException e) {
      damaged = true;
      return false;
    }
  }

  private static void read(
      ImageReader reader, ByteBuffer alone, int width, int rows, int rowBytes, byte[] target)
      throws IOException {
    // TwelveMonkeys refuses a picture over 512 times its file's length, as a blank page is.
    try (var stream = new ArrayStream(alone.duplicate(), alone.limit() + (long) width * rows)) {
      reader.setInput(stream, true, true);
      ImageTypeSpecifier type = reader.getRawImageType(0);
      WritableRaster raster =
          Raster.createWritableRaster(
              type.getSampleModel(width, rows), new DataBufferByte(target, rowBytes * rows), null);
      ImageReadParam settings = reader.getDefaultReadParam();
      settings.setDestination(new BufferedImage(type.getColorModel(), raster, false, null));
      reader.read(0, settings);
    }
  }

  @Override
  public void close() {
    reader.dispose();
    if (faxReader != null) {
      faxReader.dispose();
    }
  }

  private static void put(ByteBuffer directory, Tag tag, int value) {
    boolean small = value <= 0xffff && tag != Tag.T4_OPTIONS && tag != Tag.T6_OPTIONS;
    directory.putShort((short) tag.number).putShort((short) (small ? 3 : 4)).putInt(1);
    directory.putInt(small ? value << 16 : value);
  }
}
