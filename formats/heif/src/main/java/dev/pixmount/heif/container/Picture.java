package dev.pixmount.heif.container;

import dev.pixmount.api.Region;
import java.util.List;

/** Pixels as they are stored, before any turn, and how they are made from coded items. */
public sealed interface Picture {
  int width();

  int height();

  /** The coded items that it is made of, row by row. One may be there twice. */
  List<Coded> tiles();

  /** How many of those lie in a row. */
  default int columns() {
    return 1;
  }

  default Region bounds() {
    return new Region(0, 0, width(), height());
  }

  /** One item, at the size that the container gives it. Its data may have another. */
  record Coded(Item item, int width, int height) implements Picture {
    @Override
    public List<Coded> tiles() {
      return List.of(this);
    }
  }

  /** Cells of one size, each with one coded item, which cover the picture from its top left. */
  record Grid(int width, int height, int columns, List<Picture> cells) implements Picture {
    @Override
    public List<Coded> tiles() {
      return cells.stream().flatMap(cell -> cell.tiles().stream()).toList();
    }
  }

  /** A region of a picture after it is stretched to a size, which is most often its own. */
  record View(Picture source, int fullWidth, int fullHeight, Region region) implements Picture {
    @Override
    public int width() {
      return region.width();
    }

    @Override
    public int height() {
      return region.height();
    }

    @Override
    public List<Coded> tiles() {
      return source.tiles();
    }

    @Override
    public int columns() {
      return source.columns();
    }
  }
}
