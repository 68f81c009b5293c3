package dev.pixmount.heif.container;

import dev.pixmount.api.ImageException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The meta box: which items there are, their properties, their data and how they refer to each
 * other.
 */
final class MetaBox {
  /** A grid has at most 256 by 256 tiles; no real file comes near. */
  private static final int MAX_ITEMS = 1 << 16;

  /** They are searched for each tile. A real item has about ten. */
  private static final int MAX_PROPERTIES = 64;

  private static final int MAX_ENTRIES = 1 << 20;

  private final Map<Long, Item> items = new LinkedHashMap<>();
  private final Item primary;
  private final List<List<Item>> alternatives = new ArrayList<>();
  private int entries;

  /** Takes the box's content, and where that is in the file. */
  MetaBox(ByteBuffer content, long position) throws ImageException {
    List<Box> boxes = Box.all(content.position(4));
    ByteBuffer pitm = required(boxes, "pitm");
    primary = item(pitm, version(pitm) > 0);
    readInfo(required(boxes, "iinf"));
    long idat = Box.first(boxes, "idat").map(bytes -> position + bytes.arrayOffset()).orElse(-1L);
    readLocations(required(boxes, "iloc"), idat);
    List<Box> properties = Box.all(required(boxes, "iprp"));
    List<Box> shared = Box.all(required(properties, "ipco"));
    for (Box box : properties) {
      if (box.type().equals("ipma")) {
        readAssociations(box.bytes(), shared);
      }
    }
    if (Box.first(boxes, "iref").isPresent()) {
      readReferences(required(boxes, "iref"));
    }
    for (Box group : Box.first(boxes, "grpl").map(Box::all).orElse(List.of())) {
      if (group.type().equals("altr")) {
        readAlternatives(group.bytes());
      }
    }
  }

  static boolean hasPrimary(ByteBuffer content) {
    return Box.first(Box.all(content.duplicate().position(4)), "pitm").isPresent();
  }

  /**
   * The pictures that are neither part of another nor a stand-in for one, the primary one first. Of
   * a picture with a gain map, that is the base.
   */
  List<Item> pages() {
    List<Item> sources = primary.references("dimg");
    Item first = primary.type().equals("tmap") && !sources.isEmpty() ? sources.get(0) : primary;
    Set<Item> taken = new HashSet<>(Set.of(first));
    items.values().forEach(item -> taken.addAll(item.references("dimg")));
    for (List<Item> group : alternatives) {
      boolean hasFirst = group.contains(first);
      group.stream().filter(Item::isPicture).skip(hasFirst ? 0 : 1).forEach(taken::add);
    }
    List<Item> pages = new ArrayList<>(List.of(first));
    items.values().stream()
        .filter(item -> item.standsAlone() && !taken.contains(item))
        .forEach(pages::add);
    return pages;
  }

  Collection<Item> items() {
    return items.values();
  }

  private void readAlternatives(ByteBuffer altr) throws ImageException {
    List<Item> group = new ArrayList<>();
    for (long count = Box.number(altr.position(8), 4); count > 0; count--) {
      group.add(item(altr, true));
    }
    alternatives.add(group);
  }

  private void readInfo(ByteBuffer iinf) throws ImageException {
    Box.number(iinf, version(iinf) == 0 ? 2 : 4); // the count
    for (Box entry : Box.all(iinf)) {
      ByteBuffer infe = entry.bytes();
      int version = version(infe);
      if (entry.type().equals("infe") && version >= 2) {
        Item item = item(infe, version > 2);
        infe.getShort(); // the protection
        String type = Box.fourLetters(infe);
        Box.text(infe); // the name
        item.describe(type, Box.text(infe), (infe.get(3) & 1) != 0);
      }
    }
  }

  private void readLocations(ByteBuffer iloc, long idat) throws ImageException {
    int version = version(iloc);
    int sizes = iloc.getChar();
    for (long count = Box.number(iloc, version < 2 ? 2 : 4); count > 0; count--) {
      Item item = item(iloc, version >= 2);
      int method = version > 0 ? iloc.getChar() & 0xf : 0;
      boolean elsewhere = iloc.getChar() != 0;
      if (elsewhere || method > 1 || (method == 1 && idat < 0)) {
        throw ImageException.unsupported("data that lies in another file or item is not supported");
      }
      long base = Box.number(iloc, sizes >> 4 & 0xf) + (method == 1 ? idat : 0);
      int extents = iloc.getChar();
      if ((sizes >> 8 & 0xf) == 0 && extents + item.extents().size() > 1) {
        throw ImageException.malformed("an item has several extents without a length");
      }
      for (; extents > 0; extents--) {
        countEntry();
        Box.number(iloc, version > 0 ? sizes & 0xf : 0); // the index
        item.extents()
            .add(
                new Item.Extent(
                    base + Box.number(iloc, sizes >> 12), Box.number(iloc, sizes >> 8 & 0xf)));
      }
    }
  }

  private void readAssociations(ByteBuffer ipma, List<Box> shared) throws ImageException {
    int indexBits = (ipma.getInt(0) & 1) == 0 ? 7 : 15;
    boolean wide = version(ipma) > 0;
    for (long count = Box.number(ipma, 4); count > 0; count--) {
      Item item = item(ipma, wide);
      for (int left = ipma.get() & 0xff; left > 0; left--) {
        countEntry();
        int entry = (int) Box.number(ipma, (indexBits + 1) / 8);
        int index = entry & ((1 << indexBits) - 1);
        if (index > 0) {
          item.properties().add(shared.get(index - 1));
        }
        if (index > 0 && entry != index) {
          item.essential().add(shared.get(index - 1).type());
        }
      }
      if (item.properties().size() > MAX_PROPERTIES) {
        throw ImageException.malformed("an item has more properties than any picture has");
      }
    }
  }

  private void readReferences(ByteBuffer iref) throws ImageException {
    boolean wide = version(iref) > 0;
    for (Box box : Box.all(iref)) {
      ByteBuffer bytes = box.bytes();
      List<Item> targets = item(bytes, wide).references(box.type());
      for (int count = bytes.getChar(); count > 0; count--) {
        targets.add(item(bytes, wide));
      }
    }
  }

  private Item item(ByteBuffer bytes, boolean wide) throws ImageException {
    countEntry();
    return items.computeIfAbsent(Box.number(bytes, wide ? 4 : 2), id -> new Item());
  }

  private void countEntry() throws ImageException {
    if (++entries > MAX_ENTRIES || items.size() > MAX_ITEMS) {
      throw ImageException.malformed("the file lists more items than any picture has");
    }
  }

  /** Reads the version and the flags with which most boxes start. */
  private static int version(ByteBuffer bytes) {
    return bytes.getInt() >>> 24;
  }

  private static ByteBuffer required(List<Box> boxes, String type) throws ImageException {
    return Box.first(boxes, type)
        .orElseThrow(() -> ImageException.malformed("the file lacks its " + type + " box"));
  }
}
