package dev.pixmount.heif.container;

import dev.pixmount.api.ImageException;
import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A way to code pictures. A decoder allocates by the size in the coded data, whatever the container
 * says, so each codec can find that size.
 */
public enum Codec {
  HEVC("hvc1", "hvcC", "HEIC"),
  AV1("av01", "av1C", "AVIF");

  private static final int SEQUENCE_PARAMETER_SET = 33;
  private static final int SEQUENCE_HEADER = 1;

  private final String itemType;
  private final String configuration;
  private final String title;

  Codec(String itemType, String configuration, String title) {
    this.itemType = itemType;
    this.configuration = configuration;
    this.title = title;
  }

  /** What people call a file of such pictures. */
  public String title() {
    return title;
  }

  static Optional<Codec> of(Item item) {
    return Stream.of(values()).filter(codec -> codec.itemType.equals(item.type())).findFirst();
  }

  /** Bits in a sample. */
  int depth(Item item) throws ImageException {
    ByteBuffer record = configuration(item);
    if (this == HEVC) {
      return 8 + (record.get(17) & 7);
    }
    return (record.get(2) & 0x40) == 0 ? 8 : (record.get(2) & 0x20) == 0 ? 10 : 12;
  }

  /** The most pixels that any header in an item's configuration or data announces. */
  long codedPixels(Item item, ByteBuffer data) throws ImageException {
    ByteBuffer record = configuration(item);
    if (this == AV1) {
      return Math.max(inObus(record.position(4)), inObus(data));
    }
    long most = inNalUnits(data, 4, Integer.MAX_VALUE); // libheif takes every length as four bytes
    for (int arrays = record.position(22).get() & 0xff; arrays > 0; arrays--) {
      record.get();
      most = Math.max(most, inNalUnits(record, 2, record.getChar()));
    }
    return most;
  }

  private ByteBuffer configuration(Item item) throws ImageException {
    return item.property(configuration)
        .orElseThrow(
            () -> ImageException.malformed("a picture lacks its " + configuration + " box"));
  }

  private static long inNalUnits(ByteBuffer bytes, int lengthBytes, int count) {
    long most = 0;
    for (int i = 0; i < count && bytes.hasRemaining(); i++) {
      ByteBuffer unit = take(bytes, Box.number(bytes, lengthBytes));
      if (unit.hasRemaining() && (unit.get(0) >> 1 & 0x3f) == SEQUENCE_PARAMETER_SET) {
        most = Math.max(most, inParameterSet(new BitReader(unit, true)));
      }
    }
    return most;
  }

  /** ITU-T H.265, sections 7.3.2.2 and 7.3.3. */
  private static long inParameterSet(BitReader bits) {
    bits.read(16 + 4);
    long layers = bits.read(3);
    bits.read(1 + 96);
    int layerBits = 0;
    for (int i = 0; i < layers; i++) {
      layerBits += (bits.flag() ? 88 : 0) + (bits.flag() ? 8 : 0);
    }
    bits.read(layers > 0 ? 2 * (8 - (int) layers) + layerBits : 0);
    bits.variable();
    bits.read(bits.variable() == 3 ? 1 : 0);
    return Math.min(bits.variable(), Integer.MAX_VALUE)
        * Math.min(bits.variable(), Integer.MAX_VALUE);
  }

  private static long inObus(ByteBuffer bytes) {
    long most = 0;
    while (bytes.hasRemaining()) {
      int header = bytes.get();
      Box.number(bytes, (header & 4) != 0 ? 1 : 0);
      ByteBuffer unit =
          take(bytes, (header & 2) != 0 ? littleEndianBase128(bytes) : bytes.remaining());
      if ((header >> 3 & 0xf) == SEQUENCE_HEADER) {
        most = Math.max(most, inSequenceHeader(new BitReader(unit, false)));
      }
    }
    return most;
  }

  /** The AV1 specification, section 5.5. */
  private static long inSequenceHeader(BitReader bits) {
    bits.read(4);
    if (bits.flag()) {
      bits.read(5);
    } else {
      skipOperatingPoints(bits, bits.flag() ? skipTiming(bits) : 0);
    }
    int widthBits = (int) bits.read(4) + 1;
    int heightBits = (int) bits.read(4) + 1;
    return (bits.read(widthBits) + 1) * (bits.read(heightBits) + 1);
  }

  /** Returns the bits of a buffer delay, or 0 if there is no decoder model. */
  private static int skipTiming(BitReader bits) {
    bits.read(64);
    if (bits.flag()) {
      bits.variable();
    }
    int delayBits = bits.flag() ? (int) bits.read(5) + 1 : 0;
    bits.read(delayBits > 0 ? 42 : 0);
    return delayBits;
  }

  private static void skipOperatingPoints(BitReader bits, int delayBits) {
    boolean displayDelays = bits.flag();
    for (long points = bits.read(5) + 1; points > 0; points--) {
      bits.read(12);
      bits.read(bits.read(5) > 7 ? 1 : 0);
      bits.read(delayBits > 0 && bits.flag() ? 2 * delayBits + 1 : 0);
      bits.read(displayDelays && bits.flag() ? 4 : 0);
    }
  }

  private static long littleEndianBase128(ByteBuffer bytes) {
    long value = 0;
    int part = 0x80;
    for (int i = 0; i < 8 && (part & 0x80) != 0; i++) {
      part = bytes.get();
      value |= (part & 0x7fL) << (7 * i);
    }
    return value;
  }

  private static ByteBuffer take(ByteBuffer bytes, long length) {
    ByteBuffer part = bytes.slice(bytes.position(), (int) Math.min(length, bytes.remaining()));
    bytes.position(bytes.position() + part.limit());
    return part;
  }
}
