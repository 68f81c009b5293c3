package dev.pixmount.http.exchange;

/** The heap and the disk that all bodies in transit may take together. */
public final class SpoolSpace {
  private final Quota heap;
  private final Quota disk;

  public SpoolSpace(long heapBytes, long diskBytes) {
    heap = new Quota(heapBytes);
    disk = new Quota(diskBytes);
  }

  /** What a server allows itself. */
  public static SpoolSpace usual() {
    return new SpoolSpace(Runtime.getRuntime().maxMemory() / 16, 2L << 30);
  }

  public Quota heap() {
    return heap;
  }

  public Quota disk() {
    return disk;
  }

  /** Bytes that are taken and given back. */
  public static final class Quota {
    private final long size;
    private long used;

    private Quota(long size) {
      this.size = size;
    }

    public synchronized long used() {
      return used;
    }

    synchronized boolean tryTake(long bytes) {
      boolean fits = used + bytes <= size;
      used += fits ? bytes : 0;
      return fits;
    }

    synchronized void giveBack(long bytes) {
      used -= bytes;
    }
  }
}
