package dev.pixmount.heif.bitstream;

import dev.pixmount.api.ImageException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The NAL units of an item's base layer (ITU-T H.265, section 7.3.1; ISO/IEC 14496-15). */
public final class HevcStream {
  private static final int VIDEO_SET = 32;
  private static final int SEQUENCE_SET = 33;
  private static final int PICTURE_SET = 34;

  /** The bytes of a configuration that come before its arrays of units. */
  private static final int FIXED_BYTES = 22;

  /** What the highest level allows (table A.8). */
  private static final int MAX_SLICES = 600;

  private final ByteBuffer configuration;
  private final int lengthBytes;
  private final Map<Integer, ByteBuffer> videoSets = new TreeMap<>();
  private final Map<Integer, SequenceParameterSet> sequenceSets = new TreeMap<>();
  private final Map<Integer, PictureSet> pictureSets = new TreeMap<>();

  /** Takes the content of an {@code hvcC} box. */
  public HevcStream(ByteBuffer configuration) throws ImageException {
    this.configuration = configuration;
    lengthBytes = (configuration.get(FIXED_BYTES - 1) & 3) + 1;
    ByteBuffer arrays = configuration.duplicate().position(FIXED_BYTES);
    for (int left = arrays.get() & 0xff; left > 0; left--) {
      arrays.get();
      for (int units = arrays.getChar(); units > 0; units--) {
        keepIfParameterSet(next(arrays, 2));
      }
    }
  }

  /** The header, from the configuration or else from the start of the item's data. */
  public StreamHeader header(ByteBuffer start) throws ImageException {
    while (sequenceSets.isEmpty() && start.hasRemaining()) {
      keepIfParameterSet(next(start, lengthBytes));
    }
    return sequenceSets.values().stream().findFirst().orElseThrow(HevcStream::noSet).header();
  }

  /** The first picture in an item's data. */
  public CodedPicture picture(ByteBuffer data) throws ImageException {
    List<ByteBuffer> slices = new ArrayList<>();
    while (data.remaining() >= lengthBytes) {
      ByteBuffer unit = next(data, lengthBytes);
      int type = type(unit);
      if (type >= 0 && type < VIDEO_SET) {
        boolean startsPicture = unit.get(2) < 0;
        if (startsPicture && !slices.isEmpty()) {
          break;
        } else if (slices.size() == MAX_SLICES) {
          throw ImageException.malformed("the coded picture has more slices than HEVC allows");
        }
        slices.add(unit);
      } else if (slices.isEmpty()) {
        keepIfParameterSet(unit);
      }
    }
    SequenceParameterSet active = checkSlices(slices);
    ByteBuffer coded = ByteBuffer.allocate(slices.stream().mapToInt(s -> 4 + s.limit()).sum());
    slices.forEach(slice -> coded.putInt(slice.limit()).put(slice.duplicate()));
    return new CodedPicture(
        active.header(), configuration(active), coded.flip(), active.pixels(), slices.size());
  }

  /** Each must start after the one before it (section 7.3.6.1). Returns the set that they use. */
  private SequenceParameterSet checkSlices(List<ByteBuffer> slices) throws ImageException {
    SequenceParameterSet active = null;
    long last = -1;
    for (ByteBuffer slice : slices) {
      var bits = new BitReader(slice.duplicate().position(2), true);
      boolean first = bits.flag();
      bits.read(type(slice) >= 16 && type(slice) <= 23 ? 1 : 0);
      PictureSet set = pictureSets.get(bits.variable(63));
      if (set == null) {
        throw noSet();
      }
      active = active == null ? sequenceSets.get(set.sequenceSet()) : active;
      if (active == null || active.id() != set.sequenceSet()) {
        throw noSet();
      }
      bits.read(!first && set.dependentSlices() ? 1 : 0);
      long address = first ? 0 : bits.read(64 - Long.numberOfLeadingZeros(active.blocks() - 1));
      if (address <= last || (last < 0 && !first)) {
        throw ImageException.malformed("a slice of the coded picture is repeated or missing");
      }
      last = address;
    }
    if (active == null) {
      throw ImageException.malformed("an item holds no coded picture");
    }
    return active;
  }

  /** A configuration with only the sets that the picture can use, and lengths of four bytes. */
  private ByteBuffer configuration(SequenceParameterSet active) {
    List<List<ByteBuffer>> arrays =
        List.of(
            List.copyOf(videoSets.values()),
            List.of(active.unit()),
            pictureSets.values().stream()
                .filter(set -> set.sequenceSet() == active.id())
                .map(PictureSet::unit)
                .toList());
    int units = arrays.stream().flatMap(List::stream).mapToInt(unit -> 2 + unit.limit()).sum();
    ByteBuffer out = ByteBuffer.allocate(FIXED_BYTES + 1 + 3 * arrays.size() + units);
    out.put(configuration.slice(0, FIXED_BYTES - 1));
    out.put((byte) (configuration.get(FIXED_BYTES - 1) | 3)).put((byte) arrays.size());
    for (int i = 0; i < arrays.size(); i++) {
      out.put((byte) (VIDEO_SET + i)).putShort((short) arrays.get(i).size());
      arrays.get(i).forEach(unit -> out.putShort((short) unit.limit()).put(unit.duplicate()));
    }
    return out.flip();
  }

  private void keepIfParameterSet(ByteBuffer unit) throws ImageException {
    int type = type(unit);
    if (type >= VIDEO_SET && type <= PICTURE_SET && unit.limit() > 0xffff) {
      throw ImageException.malformed("a parameter set of the coded picture is too long");
    } else if (type == VIDEO_SET) {
      videoSets.put(unit.get(2) >> 4 & 0xf, unit);
    } else if (type == SEQUENCE_SET) {
      SequenceParameterSet set = SequenceParameterSet.read(unit);
      sequenceSets.put(set.id(), set);
    } else if (type == PICTURE_SET) {
      var bits = new BitReader(unit.duplicate().position(2), true);
      pictureSets.put(bits.variable(63), new PictureSet(unit, bits.variable(15), bits.flag()));
    }
  }

  /** A unit's type, or -1 if it is empty or of a higher layer. */
  private static int type(ByteBuffer unit) {
    return unit.limit() < 3 || (unit.getChar(0) & 0x1f8) != 0 ? -1 : unit.get(0) >> 1 & 0x3f;
  }

  private static ByteBuffer next(ByteBuffer bytes, int lengthBytes) throws ImageException {
    long length = 0;
    for (int i = 0; i < lengthBytes; i++) {
      length = length << 8 | (bytes.get() & 0xff);
    }
    if (length > bytes.remaining()) {
      throw ImageException.malformed("a unit of the coded picture is longer than its item");
    }
    ByteBuffer unit = bytes.slice(bytes.position(), (int) length);
    bytes.position(bytes.position() + unit.limit());
    return unit;
  }

  private static ImageException noSet() {
    return ImageException.malformed("the coded picture lacks a parameter set");
  }

  private record PictureSet(ByteBuffer unit, int sequenceSet, boolean dependentSlices) {}
}
