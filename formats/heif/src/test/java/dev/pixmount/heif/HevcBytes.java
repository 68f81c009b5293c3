package dev.pixmount.heif;

import static dev.pixmount.heif.HeifBytes.box;
import static dev.pixmount.heif.HeifBytes.ints;
import static dev.pixmount.heif.HeifBytes.join;

import dev.pixmount.heif.bitstream.Chroma;
import dev.pixmount.heif.bitstream.ColorCoding;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Codes HEVC without loss: each block of 32 by 32 pixels is a slice of raw (PCM) samples. The sides
 * are multiples of 32.
 */
record HevcBytes(int width, int height, int depth, Chroma chroma, ColorCoding colors) {
  static final ColorCoding FULL = new ColorCoding(1, 13, 6, true);

  private static final int BLOCK = 32;

  static HevcBytes gray(int width, int height) {
    return new HevcBytes(width, height, 8, Chroma.NONE, FULL);
  }

  /** Adds a picture to a file, with its true size. */
  HeifBytes addTo(HeifBytes file, Samples samples, byte[]... properties) {
    return file.item(
        "hvc1",
        join(slices(samples)),
        Stream.concat(
                Stream.of(configuration(), HeifBytes.size(width, height)), Stream.of(properties))
            .toArray(byte[][]::new));
  }

  byte[] configuration() {
    ByteBuffer fixed = ByteBuffer.allocate(23).put(0, (byte) 1).put(16, (byte) chromaFormat());
    fixed.put(17, (byte) (depth - 8)).put(18, (byte) (depth - 8)).putShort(21, (short) 0x0302);
    byte[] pictureSet =
        header(34)
            .variable(0, 0)
            .put(7, 0)
            .variable(0, 0, 0)
            .put(3, 0)
            .variable(0, 0)
            .put(10, 0)
            .variable(0)
            .put(2, 0)
            .end();
    return box("hvcC", fixed.array(), array(33, sequenceSet()), array(34, pictureSet));
  }

  /** Each with its length before it. */
  List<byte[]> slices(Samples samples) {
    int blocks = width / BLOCK * (height / BLOCK);
    return IntStream.range(0, blocks)
        .mapToObj(block -> escape(slice(block, blocks, samples)))
        .map(unit -> join(List.of(ints(unit.length), unit)))
        .toList();
  }

  private byte[] slice(int block, int blocks, Samples samples) {
    Bits bits = header(20).put(2, block == 0 ? 2 : 0).variable(0);
    bits.put(block == 0 ? 0 : 32 - Integer.numberOfLeadingZeros(blocks - 1), block);
    // The arithmetic coder's first byte says that the block is whole and raw.
    bits.variable(2, 0).stop().put(8, 0x86).stop();
    for (int c = 0; c < (chroma == Chroma.NONE ? 1 : 3); c++) {
      int columns = BLOCK >> (c > 0 ? chroma.shiftX() : 0);
      int rows = BLOCK >> (c > 0 ? chroma.shiftY() : 0);
      int left = block % (width / BLOCK) * columns;
      int top = block / (width / BLOCK) * rows;
      for (int i = 0; i < columns * rows; i++) {
        bits.put(depth, samples.at(c, left + i % columns, top + i / columns));
      }
    }
    return bits.put(8, 0xfe).end(); // the slice ends
  }

  /** It has scaling lists and reference sets, unused, for a reader to find its way past. */
  private byte[] sequenceSet() {
    Bits bits = header(33).put(8, 1).put(8, 4).put(32, 1 << 27).put(48, 0).put(8, 186);
    bits.variable(0, chromaFormat()).put(chroma == Chroma.YUV_444 ? 1 : 0, 0);
    bits.variable(width, height).put(1, 0).variable(depth - 8, depth - 8, 0);
    bits.put(1, 1).variable(4, 0, 0).variable(2, 0, 0, 3, 0, 0).put(2, 3);
    for (int size = 0; size < 4; size++) {
      bits.put(1, 1).variable(new int[size == 0 ? 16 : size == 1 ? 64 : 65]);
      for (int list = 1; list < (size == 3 ? 2 : 6); list++) {
        bits.put(1, 0).variable(0);
      }
    }
    bits.put(3, 1).put(4, depth - 1).put(4, depth - 1).variable(2, 0).put(1, 1);
    bits.variable(2, 1, 0, 0).put(3, 7).variable(0).put(2, 3).put(3, 0);
    bits.put(4, 0b1001).put(3, 5).put(1, colors.fullRange() ? 1 : 0).put(1, 1);
    bits.put(8, colors.primaries()).put(8, colors.transfer()).put(8, colors.matrix());
    return bits.put(8, 0).end();
  }

  private int chromaFormat() {
    return chroma == Chroma.NONE ? 0 : 3 - chroma.shiftX() - chroma.shiftY();
  }

  private static Bits header(int type) {
    return new Bits().put(16, type << 9 | 1);
  }

  private static byte[] array(int type, byte[] unit) {
    byte[] escaped = escape(unit);
    return join(List.of(new byte[] {(byte) type}, ints(1 << 16 | escaped.length), escaped));
  }

  private static byte[] escape(byte[] unit) {
    var out = new ByteArrayOutputStream();
    int zeros = 0;
    for (byte next : unit) {
      if (zeros == 2 && (next & 0xff) <= 3) {
        out.write(3);
        zeros = 0;
      }
      out.write(next);
      zeros = next == 0 ? zeros + 1 : 0;
    }
    return out.toByteArray();
  }

  /** The sample at a place in the plane of Y, Cb or Cr. */
  interface Samples {
    int at(int channel, int x, int y);
  }
}
