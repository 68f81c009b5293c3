package dev.pixmount.heif.container;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A picture, a tile or a piece of metadata, with all that the meta box says of it. */
public final class Item {
  private final List<Box> properties = new ArrayList<>();
  private final List<String> essential = new ArrayList<>();
  private final List<Extent> extents = new ArrayList<>();
  private final Map<String, List<Item>> references = new HashMap<>();
  private String type = "";
  private String contentType = "";
  private boolean hidden;

  Item() {}

  void describe(String newType, String newContentType, boolean isHidden) {
    hidden = isHidden;
    type = newType;
    contentType = newContentType;
  }

  String type() {
    return type;
  }

  String contentType() {
    return contentType;
  }

  /** In the order in which they apply. */
  List<Box> properties() {
    return properties;
  }

  Optional<ByteBuffer> property(String name) {
    return Box.first(properties, name);
  }

  /** The types of the properties without which the item must not be shown. */
  List<String> essential() {
    return essential;
  }

  List<Extent> extents() {
    return extents;
  }

  /** The items that this one refers to in some way, such as {@code dimg} for its tiles. */
  List<Item> references(String kind) {
    return references.computeIfAbsent(kind, same -> new ArrayList<>());
  }

  /** Whether it is of a type that can be shown. */
  boolean isPicture() {
    return Codec.of(this).isPresent() || type.equals("grid") || type.equals("iden");
  }

  /** Whether it is a picture to show, and no thumbnail, mask or gain map of another. */
  boolean standsAlone() {
    return isPicture() && !hidden && references("thmb").isEmpty() && references("auxl").isEmpty();
  }

  boolean isAlpha() {
    String role = property("auxC").map(Item::role).orElse("");
    return role.equals("urn:mpeg:mpegB:cicp:systems:auxiliary:alpha")
        || role.equals("urn:mpeg:hevc:2015:auxid:1");
  }

  /** Many items may share one long property, so only as much is read as any known role has. */
  private static String role(ByteBuffer auxC) {
    return Box.text(auxC.position(4).limit(Math.min(auxC.limit(), 64)));
  }

  /**
   * A piece of the item's data, by its place in the file. A length of 0 reaches to the file's end.
   */
  record Extent(long start, long length) {}
}
