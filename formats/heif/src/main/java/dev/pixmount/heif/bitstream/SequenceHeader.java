package dev.pixmount.heif.bitstream;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * AV1's sequence header (its specification, section 5.5). It also reads the start of frame headers,
 * whose fields it determines.
 */
final class SequenceHeader {
  private static final int KEY_FRAME = 0;
  private static final int INTRA_ONLY_FRAME = 2;
  private static final int SWITCH_FRAME = 3;

  /** The value of a tool's switch that leaves the choice to each frame. */
  private static final int PER_FRAME = 2;

  private final List<OperatingPoint> points = new ArrayList<>();
  private final boolean reduced;
  private final int widthBits;
  private final int heightBits;
  private final StreamHeader header;
  private int delayBits;
  private int removalTimeBits;
  private int presentationTimeBits;
  private int deltaIdBits;
  private int idBits;
  private int orderHintBits;
  private int screenTools;
  private int integerVectors;

  SequenceHeader(ByteBuffer payload) {
    var bits = new BitReader(payload.duplicate(), false);
    int profile = bits.number(3);
    bits.read(1);
    reduced = bits.flag();
    if (reduced) {
      bits.read(5);
    } else {
      readTiming(bits);
      readOperatingPoints(bits);
    }
    widthBits = bits.number(4) + 1;
    heightBits = bits.number(4) + 1;
    int width = bits.number(widthBits) + 1;
    int height = bits.number(heightBits) + 1;
    if (!reduced && bits.flag()) {
      deltaIdBits = bits.number(4) + 2;
      idBits = deltaIdBits + bits.number(3) + 1;
    }
    bits.read(3);
    if (!reduced) {
      readInterTools(bits);
    }
    bits.read(3);
    header = readColors(bits, profile, width, height);
  }

  /** Its size is the largest that a frame should have. */
  StreamHeader header() {
    return header;
  }

  /** Whether an operating point has a layer. One that does not exist has all. */
  boolean includes(int point, int temporal, int spatial) {
    return point >= points.size() || points.get(point).includes(temporal, spatial);
  }

  /**
   * Reads a frame's header as far as its size (section 5.9.2), which dav1d does not hold to the
   * sequence's.
   *
   * @param inherited stands for the size of any earlier frame
   */
  Frame frame(ByteBuffer payload, int temporal, int spatial, StreamHeader inherited) {
    var bits = new BitReader(payload.duplicate(), false);
    if (reduced) {
      return new Frame(true, header);
    } else if (bits.flag()) { // an earlier frame is shown
      return new Frame(true, inherited);
    }
    int type = bits.number(2);
    boolean intra = type == KEY_FRAME || type == INTRA_ONLY_FRAME;
    boolean shown = bits.flag();
    bits.read(shown ? presentationTimeBits : 1);
    boolean resets = type == SWITCH_FRAME || (type == KEY_FRAME && shown);
    boolean resilient = resets || bits.flag();
    skipTools(bits);
    boolean ownSize = type == SWITCH_FRAME || bits.flag();
    bits.read(orderHintBits + (intra || resilient ? 0 : 3));
    skipRemovalTimes(bits, temporal, spatial);
    skipReferences(bits, intra, resets, resilient);
    if (!ownSize) {
      return new Frame(shown, header);
    } else if (!intra && !resilient && takesSizeOfReference(bits)) {
      return new Frame(shown, inherited);
    }
    return new Frame(
        shown, header.withSize(bits.number(widthBits) + 1, bits.number(heightBits) + 1));
  }

  private void skipTools(BitReader bits) {
    bits.read(1);
    boolean screen = screenTools == PER_FRAME ? bits.flag() : screenTools != 0;
    bits.read((screen && integerVectors == PER_FRAME ? 1 : 0) + idBits);
  }

  private void skipRemovalTimes(BitReader bits, int temporal, int spatial) {
    if (removalTimeBits > 0 && bits.flag()) {
      for (OperatingPoint point : points) {
        bits.read(point.modelled() && point.includes(temporal, spatial) ? removalTimeBits : 0);
      }
    }
  }

  private void skipReferences(BitReader bits, boolean intra, boolean resets, boolean resilient) {
    boolean refreshesAll = resets || bits.read(8) == 0xff;
    bits.read(resilient && !(intra && refreshesAll) ? 8 * orderHintBits : 0);
    if (!intra) {
      bits.read((orderHintBits > 0 && bits.flag() ? 2 * 3 : 7 * 3) + 7 * deltaIdBits);
    }
  }

  private static boolean takesSizeOfReference(BitReader bits) {
    for (int i = 0; i < 7; i++) {
      if (bits.flag()) {
        return true;
      }
    }
    return false;
  }

  private void readTiming(BitReader bits) {
    if (!bits.flag()) {
      return;
    }
    bits.read(64);
    boolean evenlySpaced = bits.flag();
    bits.skipVariables(evenlySpaced ? 1 : 0);
    if (bits.flag()) {
      delayBits = bits.number(5) + 1;
      bits.read(32);
      removalTimeBits = bits.number(5) + 1;
      int timeBits = bits.number(5) + 1;
      presentationTimeBits = evenlySpaced ? 0 : timeBits;
    }
  }

  private void readOperatingPoints(BitReader bits) {
    boolean displayDelays = bits.flag();
    for (int left = bits.number(5) + 1; left > 0; left--) {
      int layers = bits.number(12);
      bits.read(bits.read(5) > 7 ? 1 : 0);
      boolean modelled = delayBits > 0 && bits.flag();
      bits.read(modelled ? 2 * delayBits + 1 : 0);
      bits.read(displayDelays && bits.flag() ? 4 : 0);
      points.add(new OperatingPoint(layers, modelled));
    }
  }

  private void readInterTools(BitReader bits) {
    bits.read(4);
    boolean orderHints = bits.flag();
    bits.read(orderHints ? 2 : 0);
    screenTools = bits.flag() ? PER_FRAME : bits.number(1);
    integerVectors = screenTools == 0 || bits.flag() ? PER_FRAME : bits.number(1);
    orderHintBits = orderHints ? bits.number(3) + 1 : 0;
  }

  /** Section 5.5.2. */
  private static StreamHeader readColors(BitReader bits, int profile, int width, int height) {
    int depth = !bits.flag() ? 8 : profile == 2 && bits.flag() ? 12 : 10;
    boolean gray = profile != 1 && bits.flag();
    int codes = bits.flag() ? bits.number(24) : 0x020202;
    boolean srgb = !gray && codes == 0x010d00;
    var colors = new ColorCoding(codes >> 16, codes >> 8 & 0xff, codes & 0xff, srgb || bits.flag());
    Chroma chroma = gray ? Chroma.NONE : srgb ? Chroma.YUV_444 : readChroma(bits, profile, depth);
    return new StreamHeader(width, height, depth, chroma, Optional.of(colors));
  }

  private static Chroma readChroma(BitReader bits, int profile, int depth) {
    if (depth < 12) {
      return profile == 0 ? Chroma.YUV_420 : profile == 1 ? Chroma.YUV_444 : Chroma.YUV_422;
    }
    boolean halfWidth = bits.flag();
    return !halfWidth ? Chroma.YUV_444 : bits.flag() ? Chroma.YUV_420 : Chroma.YUV_422;
  }

  /** A frame, whose header has its own size. */
  record Frame(boolean shown, StreamHeader header) {}

  private record OperatingPoint(int layers, boolean modelled) {
    boolean includes(int temporal, int spatial) {
      return layers == 0 || ((layers >> temporal) & (layers >> (spatial + 8)) & 1) != 0;
    }
  }
}
