package dev.pixmount.heif;

import dev.pixmount.api.Image;
import dev.pixmount.api.ImageException;
import dev.pixmount.api.ImageException.Kind;
import dev.pixmount.api.ImageInfo;
import dev.pixmount.api.Input;
import dev.pixmount.api.Layout;
import dev.pixmount.api.Limit;
import dev.pixmount.api.Rows;
import dev.pixmount.heif.container.HeifFile;
import dev.pixmount.heif.container.Rendition;
import dev.pixmount.heif.pixels.AlphaLines;
import dev.pixmount.heif.pixels.Scanlines;
import java.io.IOException;
import java.util.Optional;

/** Decodes a file's picture as it is stored; the registry turns it, once it is small. */
final class HeifDecoder {
  private final TileDecoder tiles;
  private final Input input;
  private final HeifFile file;

  HeifDecoder(LibHeif library, Input input, HeifFile file) {
    this.input = input;
    this.file = file;
    tiles = new TileDecoder(library, file.codec());
  }

  Image decode() throws IOException {
    ImageInfo info = file.info();
    input.check(Limit.PIXELS, (long) info.width() * info.height());
    if (info.pages() > 1 && input.page() == 1) {
      input.warn("only the first of the file's " + info.pages() + " pages is read");
    }
    Optional<Image> thumbnail = decodeThumbnail();
    return (thumbnail.isPresent() ? thumbnail.get() : decodePicture(file.picture()))
        .withMetadata(info.metadata());
  }

  /** It does not go through the call's rows, which must be unused if it turns out damaged. */
  private Optional<Image> decodeThumbnail() throws IOException {
    try {
      Optional<Rendition> found = file.thumbnail(input.maxShrink());
      if (found.isEmpty()) {
        return Optional.empty();
      }
      Rendition small = found.get();
      try (var layers = new Layers(small)) {
        long rowBytes = (long) small.width() * small.layout().pixelBytes();
        byte[] pixels = input.allocate(rowBytes * small.height());
        Scanlines lines = layers.open();
        for (int y = 0; y < small.height(); y++) {
          input.checkpoint();
          lines.read(y, pixels, (int) (y * rowBytes));
        }
        return Optional.of(Image.of(small.width(), small.height(), small.layout(), pixels));
      }
    } catch (ImageException e) {
      if (e.kind() == Kind.BUSY) {
        throw e;
      }
      return Optional.empty();
    }
  }

  private Image decodePicture(Rendition picture) throws IOException {
    try (var layers = new Layers(picture)) {
      Rows rows = input.rows(picture.width(), picture.height(), picture.layout());
      Scanlines lines = layers.open();
      byte[] row = input.allocate((long) picture.width() * picture.layout().pixelBytes());
      for (int y = 0; y < picture.height(); y++) {
        lines.read(y, row, 0);
        rows.add(row, 0);
      }
      return rows.finish();
    }
  }

  /** A picture's colours and alpha, within the limits and with their memory reserved. */
  private final class Layers implements AutoCloseable {
    private final Rendition picture;
    private final LayerReader colors;
    private final Optional<LayerReader> alpha;

    Layers(Rendition picture) throws IOException {
      this.picture = picture;
      LayerCost colorCost = LayerCost.of(picture.colors().picture(), file, tiles, input);
      LayerCost alphaCost =
          picture.alpha().isEmpty()
              ? new LayerCost(0, 0, 0)
              : LayerCost.of(picture.alpha().get().picture(), file, tiles, input);
      input.reserve(
          colorCost.heapBytes() + alphaCost.heapBytes(),
          colorCost.nativeBytes() + alphaCost.nativeBytes());
      colors = reader(picture.colors(), picture.layout().isGray(), colorCost);
      alpha = picture.alpha().map(layer -> reader(layer, true, alphaCost));
    }

    Scanlines open() throws IOException {
      return alpha.isEmpty()
          ? colors.open()
          : new AlphaLines(
              colors.open(),
              alpha.get().open(),
              picture.width(),
              picture.layout(),
              picture.isPremultiplied());
    }

    @Override
    public void close() {
      colors.close();
      alpha.ifPresent(LayerReader::close);
    }

    private LayerReader reader(Rendition.Layer layer, boolean gray, LayerCost cost) {
      Layout layout = Layout.of(gray, false, picture.layout().depth());
      return new LayerReader(tiles, file, layer, layout, cost.threads());
    }
  }
}
