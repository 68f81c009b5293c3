package dev.pixmount.heif;

import dev.pixmount.api.Image;
import dev.pixmount.api.ImageInfo;
import dev.pixmount.api.Input;
import dev.pixmount.api.Layout;
import dev.pixmount.api.Limit;
import dev.pixmount.api.Rows;
import dev.pixmount.heif.container.HeifFile;
import dev.pixmount.heif.pixels.AlphaLines;
import dev.pixmount.heif.pixels.Scanlines;
import java.io.IOException;

/** Decodes a file's picture as it is stored; the registry turns it, once it is small. */
final class HeifDecoder {
  private final TileDecoder tiles;
  private final Input input;
  private final HeifFile file;
  private final ImageInfo info;
  private final Layout layout;

  HeifDecoder(LibHeif library, Input input, HeifFile file) {
    this.input = input;
    this.file = file;
    tiles = new TileDecoder(library, file.codec());
    info = file.info();
    layout = file.layout();
  }

  Image decode() throws IOException {
    input.check(Limit.PIXELS, (long) info.width() * info.height());
    LayerCost colorCost = LayerCost.of(file.colors().picture(), file, tiles, input);
    LayerCost alphaCost =
        file.alpha().isEmpty()
            ? new LayerCost(0, 0, 0)
            : LayerCost.of(file.alpha().get().picture(), file, tiles, input);
    input.reserve(
        colorCost.heapBytes() + alphaCost.heapBytes(),
        colorCost.nativeBytes() + alphaCost.nativeBytes());
    if (info.pages() > 1 && input.page() == 1) {
      input.warn("only the first of the file's " + info.pages() + " pages is read");
    }
    Rows rows = input.rows(info.width(), info.height(), layout);
    try (LayerReader colors = reader(file.colors(), layout.isGray(), colorCost)) {
      if (file.alpha().isEmpty()) {
        return copy(colors.open(), rows);
      }
      try (LayerReader alpha = reader(file.alpha().get(), true, alphaCost)) {
        return copy(
            new AlphaLines(
                colors.open(), alpha.open(), info.width(), layout, file.isPremultiplied()),
            rows);
      }
    }
  }

  private LayerReader reader(HeifFile.Layer layer, boolean gray, LayerCost cost) {
    return new LayerReader(
        tiles, file, layer, Layout.of(gray, false, layout.depth()), cost.threads());
  }

  private Image copy(Scanlines lines, Rows rows) throws IOException {
    byte[] row = input.allocate((long) info.width() * layout.pixelBytes());
    for (int y = 0; y < info.height(); y++) {
      lines.read(y, row, 0);
      rows.add(row, 0);
    }
    return rows.finish().withMetadata(info.metadata());
  }
}
