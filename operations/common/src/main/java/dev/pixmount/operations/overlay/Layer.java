package dev.pixmount.operations.overlay;

import static dev.pixmount.operations.pixels.Scanlines.MAX;

import dev.pixmount.api.Image;
import dev.pixmount.api.ImageException;
import dev.pixmount.api.Layout;
import dev.pixmount.api.Workspace;
import dev.pixmount.operations.pixels.Canvas;
import dev.pixmount.operations.pixels.Scanlines;
import java.io.IOException;

/** Puts a picture on a canvas, any number of times. What sticks out is left off. */
final class Layer {
  private final Image picture;
  private final Image canvas;
  private final Workspace workspace;
  private final Layout withAlpha;
  private final int[] top;
  private final int[] under;

  /** The canvas has colour if the picture has. */
  Layer(Image picture, Image canvas, Workspace workspace) throws ImageException {
    this.picture = picture;
    this.canvas = canvas;
    this.workspace = workspace;
    withAlpha = Layout.of(canvas.layout().isGray(), true, 16);
    int widest = Math.min(picture.width(), canvas.width());
    top = Canvas.row(widest, withAlpha, workspace);
    under = Canvas.row(widest, canvas.layout(), workspace);
  }

  /** Lets the canvas show through the picture, from whose alpha an amount is taken first. */
  void blend(long x, long y, int fade) throws IOException {
    var from = new Scanlines(picture, withAlpha);
    var to = new Scanlines(canvas);
    eachRun(
        x,
        y,
        (fromX, fromY, toX, toY, count) -> {
          from.read(fromX, fromY, count, top);
          to.read(toX, toY, count, under);
          blendRun(count, fade);
          to.write(toX, toY, count, under);
        });
  }

  /** Replaces the canvas's pixels, alpha included. The canvas has alpha if the picture has. */
  void replace(long x, long y) throws IOException {
    var from = new Scanlines(picture, canvas.layout());
    var to = new Scanlines(canvas);
    eachRun(
        x,
        y,
        (fromX, fromY, toX, toY, count) -> {
          from.read(fromX, fromY, count, under);
          to.write(toX, toY, count, under);
        });
  }

  private void blendRun(int count, int fade) {
    Layout layout = canvas.layout();
    int channels = withAlpha.channels();
    for (int i = 0; i < count; i++) {
      int alpha = top[(i + 1) * channels - 1] - fade;
      if (alpha > 0) {
        Paint.mix(top, i * channels, alpha, MAX - alpha, layout, under, i * layout.channels());
      }
    }
  }

  private void eachRun(long x, long y, Run run) throws IOException {
    long left = Math.max(0, x);
    long count = Math.min(canvas.width(), x + picture.width()) - left;
    long bottom = Math.min(canvas.height(), y + picture.height());
    for (long row = Math.max(0, y); count > 0 && row < bottom; row++) {
      workspace.checkpoint();
      run.put((int) (left - x), (int) (row - y), (int) left, (int) row, (int) count);
    }
  }

  private interface Run {
    void put(int fromX, int fromY, int toX, int toY, int count);
  }
}
