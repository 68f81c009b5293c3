package dev.pixmount.heif.container;

import dev.pixmount.api.ImageException;
import dev.pixmount.heif.bitstream.Av1Stream;
import dev.pixmount.heif.bitstream.CodedPicture;
import dev.pixmount.heif.bitstream.HevcStream;
import dev.pixmount.heif.bitstream.StreamHeader;
import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.stream.Stream;

/** A way to code pictures. */
public enum Codec {
  HEVC("hvc1", "hvcC", "heic", "HEIC"),
  AV1("av01", "av1C", "avif", "AVIF");

  private static final int ALL_LAYERS = 0xffff;

  private final String itemType;
  private final String configurationType;
  private final String brand;
  private final String title;

  Codec(String itemType, String configurationType, String brand, String title) {
    this.itemType = itemType;
    this.configurationType = configurationType;
    this.brand = brand;
    this.title = title;
  }

  /** What people call a file of such pictures. */
  public String title() {
    return title;
  }

  static Optional<Codec> of(Item item) {
    return Stream.of(values()).filter(codec -> codec.itemType.equals(item.type())).findFirst();
  }

  String itemType() {
    return itemType;
  }

  String configurationType() {
    return configurationType;
  }

  String brand() {
    return brand;
  }

  /** What a file with a track of such pictures is called, with its article. */
  String sequenceTitle() {
    return this == HEVC ? "a HEIC sequence" : "an animated AVIF";
  }

  /** Describes an item by its configuration and the start of its data. */
  StreamHeader header(Item item, ByteBuffer start) throws ImageException {
    return this == HEVC
        ? new HevcStream(configuration(item)).header(start)
        : new Av1Stream(configuration(item)).header(start);
  }

  /** The one picture that an item stands for, however many its data holds. */
  CodedPicture picture(Item item, ByteBuffer data) throws ImageException {
    if (this == HEVC) {
      return new HevcStream(configuration(item)).picture(data);
    }
    int point = item.property("a1op").map(box -> box.get() & 0xff).orElse(0);
    int layer = item.property("lsel").map(box -> (int) box.getChar()).orElse(ALL_LAYERS);
    return new Av1Stream(configuration(item)).picture(data, point, layer);
  }

  ByteBuffer configuration(Item item) throws ImageException {
    return item.property(configurationType)
        .orElseThrow(
            () -> ImageException.malformed("a picture lacks its " + configurationType + " box"));
  }
}
