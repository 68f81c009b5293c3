package dev.pixmount.imageio.parts;

import dev.pixmount.api.ImageException;
import dev.pixmount.api.Input;
import dev.pixmount.api.Limit;
import java.nio.ByteBuffer;

/**
 * What the markers of a JPEG inside another file say, so that its cost is known before it is
 * decoded (ITU-T T.81, annex B).
 *
 * @param process the frame's marker, from 0xc0 on
 * @param transformed whether the colours are luma and chroma, going by JFIF's marker, Adobe's, or
 *     the sampling
 */
public record JpegOutline(
    int process, int bits, int width, int height, int components, int scans, boolean transformed) {
  private static final int PROGRESSIVE = 0xc2;

  /** Whether a marker starts a frame. */
  public static boolean isFrame(int marker) {
    return (marker & 0xf0) == 0xc0 && marker != 0xc4 && marker != 0xc8 && marker != 0xcc;
  }

  /** Goes through the markers from the buffer's position to the end of the first picture. */
  public static JpegOutline of(ByteBuffer jpeg) throws ImageException {
    int frame = -1;
    int scans = 0;
    boolean transformed = false;
    for (int at = nextSegment(jpeg, jpeg.position()); at >= 0; ) {
      int marker = jpeg.get(at + 1) & 0xff;
      int length = jpeg.getChar(at + 2);
      if (marker == 0xd9 && frame >= 0) {
        break;
      }
      if (isFrame(marker) && frame < 0) {
        frame = at;
      }
      scans += marker == 0xda ? 1 : 0;
      transformed |= namesTransform(jpeg, at);
      at = nextSegment(jpeg, at + 2 + (marker == 0xd9 ? 0 : length));
    }
    if (frame < 0 || frame + 13 > jpeg.limit()) {
      throw ImageException.malformed("the JPEG data in the file has no frame header");
    }
    int components = jpeg.get(frame + 9) & 0xff;
    boolean subsampled =
        components == 3
            && frame + 15 <= jpeg.limit()
            && jpeg.get(frame + 11) != jpeg.get(frame + 14);
    return new JpegOutline(
        jpeg.get(frame + 1) & 0xff,
        jpeg.get(frame + 4) & 0xff,
        jpeg.getChar(frame + 7),
        jpeg.getChar(frame + 5),
        components,
        scans,
        transformed || subsampled);
  }

  /** Refuses what the JDK's reader lacks, and too many scans. */
  public void check(Input input) throws ImageException {
    if (process > PROGRESSIVE || bits != 8) {
      throw ImageException.unsupported(
          (process > PROGRESSIVE ? "lossless, hierarchical or arithmetic" : bits + "-bit")
              + " JPEG compression is not supported");
    }
    input.check(Limit.SCANS, scans);
  }

  /** The coefficients that the decoder keeps if it has to see several scans. */
  public long nativeBytes() {
    return process == PROGRESSIVE || scans > 1 ? 2L * (width + 31) * (height + 31) * components : 0;
  }

  private static int nextSegment(ByteBuffer jpeg, int from) {
    for (int at = from; at + 4 <= jpeg.limit(); at++) {
      if (jpeg.get(at) == -1) {
        int marker = jpeg.get(at + 1) & 0xff;
        if (marker > 1 && marker != 0xff && (marker < 0xd0 || marker > 0xd8)) {
          return at;
        }
      }
    }
    return -1;
  }

  private static boolean namesTransform(ByteBuffer jpeg, int at) {
    if (at + 16 > jpeg.limit()) {
      return false;
    }
    boolean jfif = jpeg.get(at + 1) == (byte) 0xe0 && jpeg.getInt(at + 4) == 0x4a464946;
    boolean adobe = jpeg.get(at + 1) == (byte) 0xee && jpeg.getInt(at + 4) == 0x41646f62;
    return jfif || (adobe && jpeg.get(at + 15) != 0);
  }
}
