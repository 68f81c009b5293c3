package dev.pixmount.imageio.tiff;

import dev.pixmount.api.ImageException;
import dev.pixmount.api.ImageException.Kind;
import dev.pixmount.api.Input;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.HashSet;
import java.util.Set;

/**
 * The pages in a file's chain of directories, which ends where it meets itself. Previews and masks
 * are no pages.
 *
 * @param chosen the page that the call asks for, or the first if the file has fewer
 */
record Pages(int count, Directory chosen) {
  /** The most that the PageNumber field can number, and that a classic directory has entries. */
  private static final int MOST = 0xffff;

  /** The fields that mark a preview have the lowest numbers, so they come first. */
  private static final int LEADING_ENTRIES = 4;

  static Pages of(Input input) throws IOException {
    TiffFile file = TiffFile.of(input);
    long start = file.word(file.part(file.wordBytes(), file.wordBytes(), "the TIFF's header"), 0);
    Link first = Link.at(file, start);
    Link chosen = first;
    Set<Long> seen = new HashSet<>(Set.of(start));
    int count = 0;
    try {
      for (Link link = first; ; ) {
        if (link.isPage(file) && ++count == input.page()) {
          chosen = link;
        }
        long next = link.next(file);
        if (next == 0 || !seen.add(next)) {
          break;
        }
        if (seen.size() > MOST) {
          input.warn("only the first " + MOST + " of the TIFF's directories are looked at");
          break;
        }
        link = Link.at(file, next);
      }
    } catch (ImageException e) {
      if (e.kind() != Kind.TRUNCATED && e.kind() != Kind.MALFORMED) {
        throw e;
      }
      input.warn("the TIFF's list of pages breaks off after page " + Math.max(1, count));
    }
    if (count == 0) {
      input.warn("the TIFF marks this picture as a preview or a mask, and lists no other");
    }
    return new Pages(Math.max(1, count), new Directory(file, chosen.table, chosen.entries));
  }

  /** Where a directory's entries are, and how many. */
  private record Link(long table, int entries) {
    static Link at(TiffFile file, long start) throws IOException {
      int size = file.wordBytes() == 8 ? 8 : 2;
      ByteBuffer head = file.part(start, size, "the TIFF's directory");
      long entries = size == 8 ? head.getLong() : head.getChar();
      if (start < 8 || entries <= 0 || entries > MOST) {
        throw ImageException.malformed("there is no directory where the TIFF says that one is");
      }
      if (!file.bytes().holds(start + size, entries * file.entryBytes())) {
        throw ImageException.truncated("the file ends before the end of the TIFF's directory");
      }
      return new Link(start + size, (int) entries);
    }

    boolean isPage(TiffFile file) throws IOException {
      var leading = new Directory(file, table, Math.min(entries, LEADING_ENTRIES));
      int previewOrMask = 1 | 4;
      return (leading.number(Tag.NEW_SUBFILE_TYPE, 0) & previewOrMask) == 0
          && leading.number(Tag.SUBFILE_TYPE, 1) != 2;
    }

    /** Some writers end the file without the last offset. */
    long next(TiffFile file) throws IOException {
      long end = table + (long) entries * file.entryBytes();
      return file.bytes().holds(end, file.wordBytes())
          ? file.word(file.part(end, file.wordBytes(), "the TIFF's directory"), 0)
          : 0;
    }
  }
}
