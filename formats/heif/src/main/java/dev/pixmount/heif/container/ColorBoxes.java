package dev.pixmount.heif.container;

import dev.pixmount.heif.bitstream.ColorCoding;
import dev.pixmount.heif.bitstream.StreamHeader;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;

/** The colr properties of a picture. A grid may leave them to its tiles. */
record ColorBoxes(Item picture, Item firstTile) {
  /** Where an ICC profile names the colour space of its samples. */
  private static final int SPACE_AT = 16;

  Optional<ByteBuffer> profile() {
    return find(picture.property("colr").isPresent() ? picture : firstTile, "prof", "rICC");
  }

  /** Whether grey samples can stay grey, which they cannot under a profile for RGB. */
  boolean suitsGray() {
    return profile()
        .filter(bytes -> bytes.limit() >= SPACE_AT + 4)
        .map(bytes -> Box.fourLetters(bytes.position(SPACE_AT)).equals("GRAY"))
        .orElse(true);
  }

  /**
   * What the container says, and where that is nothing, what the coded data says.
   *
   * @param fullRange the range if neither names one
   */
  ColorCoding coding(StreamHeader header, boolean fullRange) {
    ColorCoding stream = header.colors().orElse(ColorCoding.unspecified(fullRange));
    return find(picture, "nclx")
        .or(() -> find(firstTile, "nclx"))
        .map(box -> new ColorCoding(box.getChar(), box.getChar(), box.getChar(), box.get() < 0))
        .orElse(stream)
        .or(stream);
  }

  private static Optional<ByteBuffer> find(Item item, String... kinds) {
    for (Box property : item.properties()) {
      ByteBuffer bytes = property.bytes();
      if (property.type().equals("colr") && List.of(kinds).contains(Box.fourLetters(bytes))) {
        return Optional.of(bytes.slice());
      }
    }
    return Optional.empty();
  }
}
