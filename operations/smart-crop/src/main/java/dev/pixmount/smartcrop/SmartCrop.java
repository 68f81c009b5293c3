package dev.pixmount.smartcrop;

import dev.pixmount.api.Image;
import dev.pixmount.api.ImageOperation;
import dev.pixmount.api.Operation;
import dev.pixmount.api.Region;
import dev.pixmount.api.Workspace;
import java.io.IOException;
import java.util.Arrays;
import java.util.Optional;
import org.osgi.service.component.annotations.Component;

/** Slides a cover's window to where it holds the most {@link Interest}. */
@Component
@ImageOperation(
    name = "smart",
    description = "Places a cover's window on the likely subject.",
    preview = 128)
public final class SmartCrop implements Operation {
  /** A window must be so many times better than the gravity's to take its place. */
  private static final double CLEARLY_BETTER = 1.03;

  /** What lies just outside a window still counts a little, so subjects are not cut in two. */
  private static final double REACH = 1.15;

  /** Called by Declarative Services. */
  public SmartCrop() {}

  @Override
  public Optional<Region> choose(Image preview, Workspace workspace) throws IOException {
    Region usual = workspace.window().orElse(null);
    if (usual == null) {
      workspace.warn("smart did nothing: it places a cover, as a gravity or a focus");
      return Optional.empty();
    }
    workspace.checkpoint();
    var cells = new Cells(preview);
    if (cells.isBlank()) {
      return Optional.empty();
    }
    var interest = new Interest(cells);
    int x = place(interest.byColumn(), preview.width(), usual.x(), usual.width());
    int y = place(interest.byRow(), preview.height(), usual.y(), usual.height());
    return x == usual.x() && y == usual.y()
        ? Optional.empty()
        : Optional.of(new Region(x, y, usual.width(), usual.height()));
  }

  /** Where a window of a length starts along one side. */
  private static int place(double[] interest, int side, int usual, int length) {
    // An even level says nothing, but would draw the window away from the picture's edges.
    double least = Arrays.stream(interest).min().orElseThrow();
    double[] excess = Arrays.stream(interest).map(value -> value - least).toArray();
    double needed =
        score(excess, side, usual, length)
            + (CLEARLY_BETTER - 1) * score(interest, side, usual, length);
    int best = usual;
    for (int start = 0; start <= side - length; start++) {
      double score = score(excess, side, start, length);
      if (score > needed) {
        needed = score;
        best = start;
      }
    }
    return best;
  }

  /** A window's middle counts in full and its edges less, which leaves room around the subject. */
  private static double score(double[] interest, int side, int start, int length) {
    double sum = 0;
    for (int cell = 0; cell < interest.length; cell++) {
      double position = (cell + 0.5) * side / interest.length;
      double away = (2 * (position - start) / length - 1) / REACH;
      sum += interest[cell] * Math.max(0, 1 - away * away * away * away);
    }
    return sum;
  }
}
