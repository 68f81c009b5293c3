package dev.pixmount.operations.overlay;

import static dev.pixmount.operations.pixels.Scanlines.MAX;

import dev.pixmount.api.Image;
import dev.pixmount.api.ImageOperation;
import dev.pixmount.api.Operation;
import dev.pixmount.api.Workspace;
import dev.pixmount.operations.pixels.Canvas;
import java.io.IOException;
import org.osgi.service.component.annotations.Component;

/** Lays a second picture over the first, once or in rows and columns. */
@Component
@ImageOperation(
    name = "watermark",
    description = "Lays a picture on top. A minus, even in -0, counts from the far edge.",
    arguments = {
      "picture=<picture>",
      "x=-1000000..1000000|-1000..1000p|center|repeat default -0",
      "y=-1000000..1000000|-1000..1000p|center|repeat default -0",
      "transparency=0..100 default 0",
      "width=0..1000|none default none",
      "height=0..1000|none default none"
    },
    examples = {"mark,3,-4,30,40", "mark,repeat,center,0,20,20"})
public final class Watermark implements Operation {
  /** A grid of more copies than this is thinned out, as thumbor does. */
  private static final int DENSE_GRID = 100;

  private static final int THIN_GRID_SIDE = 6;

  /** Called by Declarative Services. */
  public Watermark() {}

  @Override
  public Image apply(Image frame, Workspace workspace) throws IOException {
    Image mark = workspace.once(Image.class, () -> scaled(frame, workspace));
    Placing across = Placing.of("x", frame.width(), mark.width(), workspace);
    Placing down = Placing.of("y", frame.height(), mark.height(), workspace);
    boolean grid = workspace.text("x").equals("repeat") && workspace.text("y").equals("repeat");
    if (grid && (long) across.count() * down.count() > DENSE_GRID) {
      across =
          Placing.spread(Math.min(THIN_GRID_SIDE, across.count()), frame.width(), mark.width());
      down = Placing.spread(Math.min(THIN_GRID_SIDE, down.count()), frame.height(), mark.height());
    }
    Image canvas = Canvas.widened(frame, !mark.layout().isGray(), false, workspace);
    var layer = new Layer(mark, canvas, workspace);
    int fade = (int) (workspace.number("transparency") * MAX / 100);
    for (int column = 0; column < across.count(); column++) {
      for (int row = 0; row < down.count(); row++) {
        layer.blend(across.at(column), down.at(row), fade);
      }
    }
    return canvas;
  }

  /** Fits the watermark, up or down, into the shares of the frame that were asked for. */
  private static Image scaled(Image frame, Workspace workspace) throws IOException {
    Image mark = workspace.picture("picture");
    double factor =
        Math.min(
            room("width", frame.width(), workspace) / mark.width(),
            room("height", frame.height(), workspace) / mark.height());
    return Double.isInfinite(factor)
        ? mark
        : workspace.resize(mark, side(mark.width() * factor), side(mark.height() * factor));
  }

  private static double room(String argument, int side, Workspace workspace) {
    double percent = workspace.text(argument).equals("none") ? 0 : workspace.number(argument);
    return percent == 0 ? Double.POSITIVE_INFINITY : side * percent / 100;
  }

  /** Halves go to the even number, as in thumbor, even if division has left them a little off. */
  private static int side(double length) {
    return (int) Math.max(1, Math.rint(Math.rint(length * 1e6) / 1e6));
  }
}
