package dev.pixmount.isolation;

import static dev.pixmount.isolation.Conversation.answer;

import dev.pixmount.api.Image;
import dev.pixmount.api.ImageException;
import dev.pixmount.api.Input;
import dev.pixmount.api.Layout;
import dev.pixmount.api.Rows;
import dev.pixmount.isolation.wire.Link;
import dev.pixmount.isolation.wire.Values;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Takes the rows that a creator in a child sends. */
final class RowsHost {
  /** More than any creator has open at once, and a bound on what a broken one can pile up. */
  private static final int MAX_OPEN = 1 << 12;

  private final Input input;
  private final Map<Long, Open> open = new HashMap<>();
  private long opened;
  private byte @Nullable [] lastFinished;

  RowsHost(Input input) {
    this.input = input;
  }

  void open(Link link) {
    int width = (int) link.number();
    int height = (int) link.number();
    Layout layout = link.oneOf(Layout.values());
    int shrink = (int) link.number();
    int[] palette = Values.palette(link);
    requireRoom();
    answer(
        link,
        () -> {
          Rows rows =
              layout == Layout.INDEXED
                  ? input.rows(width, height, palette)
                  : input.rows(width, height, layout, shrink);
          int rowBytes = keep(rows, ((width - 1L) / shrink + 1) * layout.pixelBytes());
          return to -> to.put(opened).put(rowBytes);
        });
  }

  void openPlanes(Link link) {
    int width = (int) link.number();
    int height = (int) link.number();
    int cellWidth = (int) link.number();
    int cellHeight = (int) link.number();
    requireRoom();
    answer(
        link,
        () -> {
          Optional<Rows> rows = input.planes(width, height, cellWidth, cellHeight);
          if (rows.isEmpty()) {
            return to -> to.put(false);
          }
          long chromaBytes = (width - 1L) / cellWidth + 1;
          int rowBytes = keep(rows.get(), (long) cellHeight * width + 2 * chromaBytes);
          return to -> to.put(true).put(opened).put(rowBytes);
        });
  }

  private void requireRoom() {
    if (open.size() == MAX_OPEN) {
      open.values().removeIf(each -> each.finished);
    }
    if (open.size() == MAX_OPEN) {
      throw new Link.Broken("too many unfinished images");
    }
  }

  private int keep(Rows rows, long rowBytes) throws ImageException {
    byte[] row = input.allocate(rowBytes);
    open.put(++opened, new Open(rows, row));
    return row.length;
  }

  /** The child does not wait for an answer, so a failure here ends it. */
  void add(Link link) throws IOException {
    Open target = named(link);
    link.raw(target.row, 0, target.row.length);
    target.rows.add(target.row, 0);
  }

  void finish(Link link) {
    Open target = named(link);
    answer(
        link,
        () -> {
          Image image = target.rows.finish();
          input.reserve(image.pixels().length, 0); // the child's copy
          target.finished = true;
          lastFinished = image.pixels();
          return to -> Values.put(to, image);
        });
  }

  /** Lets go of the finished images, and gives the last one's array for the result to reuse. */
  byte @Nullable [] takeFinished() {
    byte[] last = lastFinished;
    lastFinished = null;
    open.values().removeIf(each -> each.finished);
    return last;
  }

  private Open named(Link link) {
    Open found = open.get(link.number());
    if (found == null) {
      throw new Link.Broken("rows of an image that is not open");
    }
    return found;
  }

  private static final class Open {
    private final Rows rows;
    private final byte[] row;
    private boolean finished;

    Open(Rows rows, byte[] row) {
      this.rows = rows;
      this.row = row;
    }
  }
}
