package dev.pixmount.imageio.bmp;

import dev.pixmount.api.Creator;
import dev.pixmount.api.Image;
import dev.pixmount.api.ImageInfo;
import dev.pixmount.api.Input;
import dev.pixmount.api.Layout;
import dev.pixmount.api.Limit;
import dev.pixmount.api.Metadata;
import dev.pixmount.api.Rows;
import dev.pixmount.imageio.parts.FileBytes;
import java.io.IOException;
import java.util.Arrays;

/** Reads a BMP row by row. */
public final class BmpReader implements Creator {
  @Override
  public ImageInfo probe(Input input) throws IOException {
    var file = new FileBytes(input);
    var header = new BmpHeader(file);
    int[] masks = header.bits > 8 ? header.masks() : new int[4];
    return ImageInfo.of(header.width, header.height)
        .withDepth(header.bits > 8 ? Math.max(1, Integer.bitCount(masks[0])) : header.bits)
        .withAlpha(masks[3] != 0 || header.coding == Coding.PNG)
        .withMetadata(metadata(header, file, input));
  }

  @Override
  public Image create(Input input) throws IOException {
    var file = new FileBytes(input);
    var header = new BmpHeader(file);
    input.check(Limit.PIXELS, (long) header.width * header.height);
    Image image =
        switch (header.coding) {
          case JPEG, PNG -> InnerPicture.read(header, input);
          case RLE4, RLE8, RLE24 -> paint(header, new RunLengths(header, input)::read, input);
          default -> paint(header, new StoredRows(header, file, input)::read, input);
        };
    return image.withMetadata(metadata(header, file, input));
  }

  private static Metadata metadata(BmpHeader header, FileBytes file, Input input)
      throws IOException {
    return Metadata.none().withProfile(BmpProfile.of(header, file, input));
  }

  private static Image paint(BmpHeader header, Unpacker stored, Input input) throws IOException {
    input.reserve(4L * header.width, 0);
    boolean indexed = header.bits <= 8;
    int[] masks = indexed ? new int[] {0xff, 0, 0, 0} : header.masks();
    Layout layout = indexed ? Layout.INDEXED : Layout.of(false, masks[3] != 0, 8);
    byte[] row = input.allocate((long) header.width * layout.channels());
    int[] pixels = new int[header.width];
    int channels = layout.channels();
    if (layout.hasAlpha() && !usesAlpha(header, stored, masks[3], pixels)) {
      Arrays.fill(row, (byte) 0xff);
      channels--;
    }
    Rows rows =
        indexed
            ? input.rows(header.width, header.height, header.palette())
            : input.rows(header.width, header.height, layout);
    for (int y = 0; y < header.height; y++) {
      stored.read(y, pixels);
      for (int c = 0; c < channels; c++) {
        extract(pixels, masks[c], row, c, layout.channels());
      }
      rows.add(row, 0);
    }
    return rows.finish();
  }

  /**
   * Some writers declare alpha and leave it zero everywhere. Nothing would be seen, so it is
   * opaque.
   */
  private static boolean usesAlpha(BmpHeader header, Unpacker stored, int mask, int[] pixels)
      throws IOException {
    for (int y = 0; y < header.height; y++) {
      stored.read(y, pixels);
      for (int pixel : pixels) {
        if ((pixel & mask) != 0) {
          return true;
        }
      }
    }
    return false;
  }

  /** Keeps the highest 8 bits of a wider sample, and stretches a narrower one to 8. */
  private static void extract(int[] pixels, int mask, byte[] row, int first, int step) {
    int bits = Integer.bitCount(mask);
    int shift = Integer.numberOfTrailingZeros(mask) + Math.max(0, bits - 8);
    int top = Math.max(1, mask >>> shift);
    for (int x = 0, at = first; x < pixels.length; x++, at += step) {
      int value = (pixels[x] & mask) >>> shift;
      row[at] = (byte) (bits >= 8 ? value : (value * 255 + top / 2) / top);
    }
  }

  private interface Unpacker {
    void read(int y, int[] pixels) throws IOException;
  }
}
