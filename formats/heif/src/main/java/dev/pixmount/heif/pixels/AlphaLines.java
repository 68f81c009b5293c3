package dev.pixmount.heif.pixels;

import dev.pixmount.api.Layout;
import java.io.IOException;

/** Joins rows of colour and rows of alpha that have one size and depth. */
public final class AlphaLines implements Scanlines {
  private final Scanlines colors;
  private final Scanlines alpha;
  private final Samples samples;
  private final int channels;
  private final boolean premultiplied;
  private final byte[] colorRow;
  private final byte[] alphaRow;

  /** The layout is the result's. Colours that are premultiplied are divided again. */
  public AlphaLines(
      Scanlines colors, Scanlines alpha, int width, Layout layout, boolean premultiplied) {
    this.colors = colors;
    this.alpha = alpha;
    this.premultiplied = premultiplied;
    samples = new Samples(layout);
    channels = layout.channels() - 1;
    alphaRow = new byte[width * samples.bytes()];
    colorRow = new byte[alphaRow.length * channels];
  }

  @Override
  public void read(int y, byte[] into, int offset) throws IOException {
    colors.read(y, colorRow, 0);
    alpha.read(y, alphaRow, 0);
    long max = samples.max();
    for (int a = 0, c = 0, at = offset; a < alphaRow.length; a += samples.bytes()) {
      int opacity = samples.get(alphaRow, a);
      for (int i = 0; i < channels; i++, c += samples.bytes()) {
        int value = samples.get(colorRow, c);
        if (premultiplied && opacity > 0) {
          value = (int) Math.min(max, (value * max + opacity / 2) / opacity);
        }
        at = samples.put(into, at, value);
      }
      at = samples.put(into, at, opacity);
    }
  }
}
