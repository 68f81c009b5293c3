package dev.pixmount.operations.filter;

import static dev.pixmount.operations.pixels.Scanlines.MAX;

import dev.pixmount.api.Image;
import dev.pixmount.api.ImageOperation;
import dev.pixmount.api.Layout;
import dev.pixmount.api.Operation;
import dev.pixmount.api.Workspace;
import dev.pixmount.operations.pixels.Canvas;
import dev.pixmount.operations.pixels.Scanlines;
import java.io.IOException;
import java.util.Arrays;
import org.osgi.service.component.annotations.Component;

/** An unsharp mask: it adds a multiple of what a blur would take away. Alpha stays as it is. */
@Component
@ImageOperation(
    name = "sharpen",
    description = "Sharpens by an unsharp mask, in all channels or only in brightness.",
    arguments = {
      "amount=0.0..100.0 default 1",
      "radius=0.0..100.0 default 1",
      "luminance=true|false default false"
    },
    examples = {"1,1", "2,1.5,true"},
    anyProfile = true)
public final class Sharpen implements Operation {
  /** The amount's bits after the point. Times a difference of two samples, it fills an int. */
  private static final int BITS = 8;

  /** Called by Declarative Services. */
  public Sharpen() {}

  @Override
  public Image apply(Image frame, Workspace workspace) throws IOException {
    int amount = (int) Math.round(workspace.number("amount") * (1 << BITS));
    double sigma = workspace.number("radius");
    Layout layout = frame.layout();
    boolean luminance = workspace.text("luminance").equals("true") && !layout.isGray();
    var blurred =
        new BlurredRows(frame, new Gaussian((int) Math.ceil(2 * sigma), sigma), workspace);
    var lines = new Scanlines(frame);
    int[] row = Canvas.row(frame.width(), layout, workspace);
    int[] detail = Canvas.row(frame.width(), layout, workspace);
    for (int y = 0; y < frame.height(); y++) {
      blurred.next(detail);
      lines.read(y, row);
      subtractFrom(row, detail);
      if (luminance) {
        keepLuma(detail, layout.channels());
      }
      if (layout.hasAlpha()) {
        spareAlpha(row, detail, layout.channels());
      }
      add(row, detail, amount);
      lines.write(y, row);
    }
    return frame;
  }

  private static void subtractFrom(int[] row, int[] blurred) {
    for (int i = 0; i < row.length; i++) {
      blurred[i] = row[i] - blurred[i];
    }
  }

  private static void keepLuma(int[] detail, int channels) {
    for (int i = 0; i < detail.length; i += channels) {
      int luma = Scanlines.luma(detail[i], detail[i + 1], detail[i + 2]);
      detail[i] = luma;
      detail[i + 1] = luma;
      detail[i + 2] = luma;
    }
  }

  /** A pixel that cannot be seen also keeps its colour. */
  private static void spareAlpha(int[] row, int[] detail, int channels) {
    for (int last = channels - 1; last < row.length; last += channels) {
      detail[last] = 0;
      if (row[last] == 0) {
        Arrays.fill(detail, last - channels + 1, last, 0);
      }
    }
  }

  /** It clamps by masks, since JDK 17 does not vectorise the minimum and maximum of ints. */
  private static void add(int[] row, int[] detail, int amount) {
    for (int i = 0; i < row.length; i++) {
      int sum = row[i] + ((detail[i] * amount + (1 << BITS) / 2) >> BITS);
      row[i] = ((sum & ~(sum >> 31)) | ((MAX - sum) >> 31)) & MAX;
    }
  }
}
