package dev.pixmount.heif.bitstream;

import dev.pixmount.api.ImageException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;

/**
 * HEVC's description of a picture (ITU-T H.265, section 7.3.2.2), as far as its colours.
 *
 * @param unit the whole NAL unit
 * @param pixels those that are coded, of which the header's size is the conformance window
 * @param blocks the number of coding tree blocks
 */
record SequenceParameterSet(
    ByteBuffer unit, int id, StreamHeader header, long pixels, long blocks) {
  private static final int MAX_SIDE = 1 << 20;
  private static final int EXTENDED_ASPECT = 255;
  private static final List<Chroma> CHROMA_FORMATS =
      List.of(Chroma.NONE, Chroma.YUV_420, Chroma.YUV_422, Chroma.YUV_444);

  static SequenceParameterSet read(ByteBuffer unit) throws ImageException {
    var bits = new BitReader(unit.duplicate(), true);
    bits.read(16 + 4);
    int subLayers = bits.number(3);
    bits.read(1);
    skipProfiles(bits, subLayers);
    int id = bits.variable(15);
    Chroma chroma = CHROMA_FORMATS.get(bits.variable(3));
    if (chroma == Chroma.YUV_444 && bits.flag()) {
      throw ImageException.unsupported("HEVC with separate colour planes is not supported");
    }
    int codedWidth = bits.variable(MAX_SIDE);
    int codedHeight = bits.variable(MAX_SIDE);
    int width = codedWidth;
    int height = codedHeight;
    if (bits.flag()) {
      width -= (bits.variable(MAX_SIDE) + bits.variable(MAX_SIDE)) << chroma.shiftX();
      height -= (bits.variable(MAX_SIDE) + bits.variable(MAX_SIDE)) << chroma.shiftY();
    }
    if (width <= 0 || height <= 0) {
      throw ImageException.malformed("the coded picture has no pixels");
    }
    int depth = 8 + bits.variable(8);
    if (8 + bits.variable(8) != depth && chroma != Chroma.NONE) {
      throw ImageException.unsupported("luma and chroma of different depths are not supported");
    }
    int orderBits = 4 + bits.variable(12);
    bits.skipVariables(3L * (bits.flag() ? subLayers + 1 : 1));
    int blockBits = 3 + bits.variable(3) + bits.variable(3);
    long blocks = (((codedWidth - 1) >> blockBits) + 1L) * (((codedHeight - 1) >> blockBits) + 1);
    skipTools(bits, orderBits);
    var header =
        new StreamHeader(
            width, height, depth, chroma, bits.flag() ? readColors(bits) : Optional.empty());
    return new SequenceParameterSet(unit, id, header, (long) codedWidth * codedHeight, blocks);
  }

  /** Section 7.3.3. */
  private static void skipProfiles(BitReader bits, int subLayers) {
    bits.read(96);
    int more = 0;
    for (int i = 0; i < subLayers; i++) {
      more += (bits.flag() ? 88 : 0) + (bits.flag() ? 8 : 0);
    }
    bits.read(subLayers > 0 ? 2 * (8 - subLayers) + more : 0);
  }

  /** All from the sizes of transform blocks up to the usability information. */
  private static void skipTools(BitReader bits, int orderBits) throws ImageException {
    bits.skipVariables(4);
    boolean scaled = bits.flag();
    if (scaled && bits.flag()) {
      skipScalingLists(bits);
    }
    bits.read(2);
    if (bits.flag()) { // PCM
      bits.read(8);
      bits.skipVariables(2);
      bits.read(1);
    }
    skipShortTermReferences(bits);
    bits.read(bits.flag() ? bits.variable(32) * (orderBits + 1) : 0);
    bits.read(2);
  }

  /** Section 7.3.4. */
  private static void skipScalingLists(BitReader bits) {
    for (int size = 0; size < 4; size++) {
      int coefficients = size == 0 ? 16 : size == 1 ? 64 : 65;
      for (int list = 0; list < (size == 3 ? 2 : 6); list++) {
        bits.skipVariables(bits.flag() ? coefficients : 1);
      }
    }
  }

  /** Section 7.3.7. A set may be predicted from the one before it. */
  private static void skipShortTermReferences(BitReader bits) throws ImageException {
    int sets = bits.variable(64);
    int pictures = 0;
    for (int set = 0; set < sets; set++) {
      if (set > 0 && bits.flag()) {
        bits.read(1);
        bits.variable();
        int candidates = pictures + 1;
        pictures = 0;
        for (int i = 0; i < candidates; i++) {
          boolean used = bits.flag();
          pictures += used || bits.flag() ? 1 : 0;
        }
      } else {
        pictures = bits.variable(16) + bits.variable(16);
        for (int i = 0; i < pictures; i++) {
          bits.variable();
          bits.read(1);
        }
      }
    }
  }

  /** Section E.2.1. */
  private static Optional<ColorCoding> readColors(BitReader bits) {
    bits.read(bits.flag() && bits.read(8) == EXTENDED_ASPECT ? 32 : 0);
    bits.read(bits.flag() ? 1 : 0);
    if (!bits.flag()) {
      return Optional.empty();
    }
    bits.read(3);
    boolean fullRange = bits.flag();
    return Optional.of(
        bits.flag()
            ? new ColorCoding(bits.number(8), bits.number(8), bits.number(8), fullRange)
            : ColorCoding.unspecified(fullRange));
  }
}
