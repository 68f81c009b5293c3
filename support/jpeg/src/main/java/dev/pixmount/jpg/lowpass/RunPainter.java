package dev.pixmount.jpg.lowpass;

import dev.pixmount.jpg.scan.Component;
import dev.pixmount.jpg.scan.IrregularScan;

/** Paints one component's blocks of the MCUs in a run, which must come in the picture's order. */
final class RunPainter {
  private final Plane plane;
  private final Waves waves;
  private final int across;
  private final int blocks;

  /** Where the component starts in an MCU. */
  private final int firstBlock;

  private final int firstTile;
  private int prediction;

  RunPainter(Component component, Plane plane, int firstBlock, int firstTile) {
    this.plane = plane;
    this.firstBlock = firstBlock;
    this.firstTile = firstTile;
    waves = plane.waves;
    across = component.across();
    blocks = across * component.down();
  }

  /** Forgets the last DC coefficient, as a restart marker asks. */
  void restart() {
    prediction = 0;
  }

  /** Paints so many MCUs side by side, from a place in the run, at a column and row of MCUs. */
  void paint(McuRun run, int index, int count, int column, int row) throws IrregularScan {
    int block = index * run.blocks + firstBlock;
    int tile = index * run.tiles + firstTile;
    predict(run, block, count);
    for (int i = 0; i < blocks; i++, block++, tile += waves.acTiles()) {
      int corner = plane.corner(column * across + i % across, (row * blocks + i) / across);
      if (waves.acTiles() == 0) {
        paintMeans(run, block, count, corner);
      } else if (waves.tiles == 1) {
        paintSmall(run, block, tile, count, corner);
      } else {
        paintLarge(run, block, tile, count, corner);
      }
    }
  }

  private void predict(McuRun run, int first, int count) throws IrregularScan {
    int[] dcs = run.dcs;
    int dc = prediction;
    for (int left = count * blocks, block = first, inMcu = blocks; left > 0; left--, block++) {
      dc = waves.checkedDc(dc + dcs[block]);
      dcs[block] = dc;
      if (--inMcu == 0) {
        inMcu = blocks;
        block += run.blocks - blocks;
      }
    }
    prediction = dc;
  }

  private void paintMeans(McuRun run, int block, int count, int corner) throws IrregularScan {
    for (int i = 0; i < count; i++) {
      plane.samples[corner + i * across] = waves.mean(run.dcs[block + i * run.blocks]);
    }
  }

  private void paintSmall(McuRun run, int block, int tile, int count, int corner)
      throws IrregularScan {
    for (int i = 0; i < count; i++) {
      long dc = waves.level(run.dcs[block + i * run.blocks]);
      plane.paintTile(run.sums[tile + i * run.tiles] + dc, corner + i * across * waves.across);
    }
  }

  private void paintLarge(McuRun run, int block, int tile, int count, int corner)
      throws IrregularScan {
    for (int i = 0; i < count; i++) {
      long dc = waves.level(run.dcs[block + i * run.blocks]);
      plane.paintTiles(run.sums, tile + i * run.tiles, dc, corner + i * across * waves.across);
    }
  }
}
