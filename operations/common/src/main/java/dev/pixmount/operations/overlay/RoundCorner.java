package dev.pixmount.operations.overlay;

import static dev.pixmount.operations.pixels.Scanlines.MAX;

import dev.pixmount.api.Image;
import dev.pixmount.api.ImageOperation;
import dev.pixmount.api.Layout;
import dev.pixmount.api.Operation;
import dev.pixmount.api.Workspace;
import dev.pixmount.operations.pixels.Canvas;
import dev.pixmount.operations.pixels.Scanlines;
import java.io.IOException;
import org.osgi.service.component.annotations.Component;

/** Replaces what lies outside a quarter ellipse in each corner, with a smooth edge. */
@Component
@ImageOperation(
    name = "round_corner",
    description = "Rounds the corners. A vertical radius of 0 stands for the same radius.",
    arguments = {
      "radius=0..1000000",
      "color=<color> default transparent",
      "vertical=0..1000000 default 0"
    },
    examples = {"12", "20,pink,9"})
public final class RoundCorner implements Operation {
  /** Called by Declarative Services. */
  public RoundCorner() {}

  @Override
  public Image apply(Image frame, Workspace workspace) throws IOException {
    double radius = workspace.number("radius");
    double vertical = workspace.number("vertical");
    double across = Math.min(radius, frame.width() / 2.0);
    double down = Math.min(vertical == 0 ? radius : vertical, frame.height() / 2.0);
    if (across == 0) {
      return frame;
    }
    int argb = workspace.color("color");
    Image canvas = Canvas.widened(frame, !Paint.isGray(argb), !Paint.isOpaque(argb), workspace);
    Layout layout = canvas.layout();
    int[] color = Paint.samples(argb, layout);
    var lines = new Scanlines(canvas);
    int[] row = Canvas.row(canvas.width(), layout, workspace);
    for (int y = 0; y < canvas.height(); y++) {
      double beyondY = beyond(y, canvas.height(), down);
      if (beyondY > 0) {
        workspace.checkpoint();
        lines.read(y, row);
        for (int x = 0; x < canvas.width(); x++) {
          double beyondX = beyond(x, canvas.width(), across);
          double outside = beyondX > 0 ? outside(beyondX, beyondY, across, down) : 0;
          if (outside > 0) {
            int added = (int) Math.round(outside * color[color.length - 1]);
            int kept = (int) Math.round((1 - outside) * MAX);
            Paint.mix(color, 0, added, kept, layout, row, x * layout.channels());
          }
        }
        lines.write(y, row);
      }
    }
    return canvas;
  }

  /** How far a pixel's centre lies outwards of the nearer ellipse's centre. */
  private static double beyond(int position, int length, double radius) {
    return radius - Math.min(position, length - 1 - position) - 0.5;
  }

  /** The share of a pixel that lies outside the ellipse, from its distance to the outline. */
  private static double outside(double x, double y, double across, double down) {
    double u = x / across;
    double v = y / down;
    double level = Math.sqrt(u * u + v * v);
    double slope = Math.sqrt(u * u / (across * across) + v * v / (down * down)) / level;
    return Math.max(0, Math.min(1, 0.5 + (level - 1) / slope));
  }
}
