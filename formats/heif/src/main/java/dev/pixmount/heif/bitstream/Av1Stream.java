package dev.pixmount.heif.bitstream;

import dev.pixmount.api.ImageException;
import java.nio.ByteBuffer;
import java.util.Optional;

/** The open bitstream units of an item (the AV1 specification, section 5.3). */
public final class Av1Stream {
  private static final int SEQUENCE_HEADER = 1;
  private static final int TEMPORAL_DELIMITER = 2;
  private static final int FRAME_HEADER = 3;
  private static final int TILE_GROUP = 4;
  private static final int FRAME = 6;

  private static final int HAS_EXTENSION = 4;
  private static final int HAS_SIZE = 2;

  /** The bytes of a configuration that come before its units. */
  private static final int FIXED_BYTES = 4;

  /** Four layers, each with a hidden frame. */
  private static final int MAX_FRAMES = 8;

  private final ByteBuffer configuration;

  /** Takes the content of an {@code av1C} box. */
  public Av1Stream(ByteBuffer configuration) {
    this.configuration = configuration;
  }

  /** The header, from the start of the item's data or else from the configuration. */
  public StreamHeader header(ByteBuffer start) throws ImageException {
    return new SequenceHeader(sequenceUnit(start).payload()).header();
  }

  /**
   * The first picture in an item's data.
   *
   * @param point the operating point, which says what layers count
   * @param topLayer the spatial layer to show, or any higher number for the last one
   */
  public CodedPicture picture(ByteBuffer data, int point, int topLayer) throws ImageException {
    Unit first = sequenceUnit(data.duplicate());
    var sequence = new SequenceHeader(first.payload());
    ByteBuffer coded = ByteBuffer.allocate(data.remaining() + first.payload().limit() + 32);
    first.write(coded.put((byte) (TEMPORAL_DELIMITER << 3 | HAS_SIZE)).put((byte) 0));
    StreamHeader largest = sequence.header().withSize(1, 1);
    Optional<StreamHeader> shown = Optional.empty();
    int shownLayer = -1;
    int frames = 0;
    long pixels = 0;
    while (data.hasRemaining()) {
      Unit unit = Unit.next(data);
      if (unit.type() == TEMPORAL_DELIMITER && shown.isPresent()) {
        break;
      } else if (!unit.isPicture() || !unit.isIn(sequence, point, topLayer)) {
        continue;
      } else if (unit.type() != TILE_GROUP) {
        if (unit.spatial() <= shownLayer) {
          break;
        } else if (++frames > MAX_FRAMES) {
          throw ImageException.malformed("the coded picture has more frames than its layers need");
        }
        var frame = sequence.frame(unit.payload(), unit.temporal(), unit.spatial(), largest);
        pixels += pixels(frame.header());
        largest = pixels(frame.header()) > pixels(largest) ? frame.header() : largest;
        shown = frame.shown() ? Optional.of(frame.header()) : shown;
        shownLayer = frame.shown() ? unit.spatial() : shownLayer;
      }
      unit.write(coded);
    }
    return new CodedPicture(
        shown.orElseThrow(() -> ImageException.malformed("an item holds no coded picture")),
        configuration.slice(0, FIXED_BYTES),
        coded.flip(),
        pixels,
        1);
  }

  private static long pixels(StreamHeader frame) {
    return (long) frame.width() * frame.height();
  }

  private Unit sequenceUnit(ByteBuffer data) throws ImageException {
    Optional<Unit> own = findSequenceUnit(data);
    return (own.isPresent()
            ? own
            : findSequenceUnit(configuration.duplicate().position(FIXED_BYTES)))
        .orElseThrow(() -> ImageException.malformed("the coded picture lacks its sequence header"));
  }

  private static Optional<Unit> findSequenceUnit(ByteBuffer bytes) throws ImageException {
    while (bytes.hasRemaining() && !Unit.isPicture(bytes.get(bytes.position()))) {
      Unit unit = Unit.next(bytes);
      if (unit.type() == SEQUENCE_HEADER) {
        return Optional.of(unit);
      }
    }
    return Optional.empty();
  }

  private record Unit(int header, int extension, ByteBuffer payload) {
    static Unit next(ByteBuffer bytes) throws ImageException {
      int header = bytes.get() & 0xff;
      int extension = (header & HAS_EXTENSION) != 0 ? bytes.get() & 0xff : 0;
      long length = (header & HAS_SIZE) != 0 ? readLength(bytes) : bytes.remaining();
      if (length > bytes.remaining()) {
        throw ImageException.malformed("a unit of the coded picture is longer than its item");
      }
      ByteBuffer payload = bytes.slice(bytes.position(), (int) length);
      bytes.position(bytes.position() + payload.limit());
      return new Unit(header, extension, payload);
    }

    static boolean isPicture(int header) {
      int type = header >> 3 & 0xf;
      return type == FRAME || type == FRAME_HEADER || type == TILE_GROUP;
    }

    boolean isPicture() {
      return isPicture(header);
    }

    boolean isIn(SequenceHeader sequence, int point, int topLayer) {
      return (header & HAS_EXTENSION) == 0
          || (spatial() <= topLayer && sequence.includes(point, temporal(), spatial()));
    }

    int type() {
      return header >> 3 & 0xf;
    }

    int temporal() {
      return extension >> 5;
    }

    int spatial() {
      return extension >> 3 & 3;
    }

    void write(ByteBuffer out) {
      out.put((byte) (header | HAS_SIZE));
      if ((header & HAS_EXTENSION) != 0) {
        out.put((byte) extension);
      }
      int length = payload.limit();
      for (; length > 0x7f; length >>= 7) {
        out.put((byte) (length | 0x80));
      }
      out.put((byte) length).put(payload.duplicate());
    }

    /** Seven bits in each byte, the lowest first. */
    private static long readLength(ByteBuffer bytes) {
      long value = 0;
      int part = 0x80;
      for (int i = 0; i < 8 && (part & 0x80) != 0; i++) {
        part = bytes.get();
        value |= (part & 0x7fL) << (7 * i);
      }
      return value;
    }
  }
}
