package dev.pixmount.jpg.markers;

import dev.pixmount.api.ImageException;
import dev.pixmount.api.ImageException.Kind;
import dev.pixmount.api.ImageInfo;
import dev.pixmount.api.Input;
import dev.pixmount.api.Limit;
import dev.pixmount.api.Metadata;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A JPEG's main picture: what its markers say, and a tidy stream for a decoder. */
public final class JpegFile {
  /** The least that a kept segment counts, so that a flood of small ones reaches the limit too. */
  private static final int SEGMENT_COST = 64;

  private static final int ZERO_RUN = 256;
  private static final int MIN_TRAILER = 16;

  private final Input input;
  private final MarkerReader markers;
  private final AppSegments segments = new AppSegments();
  private final TidyStream stream;
  private final FrameHeader frame;
  private final ColorTransform colors;
  private long keptBytes;
  private int scans;
  private boolean restarts;
  private boolean ended = true;

  /** Reads up to the first scan. */
  private JpegFile(Input input) throws IOException {
    this.input = input;
    markers = new MarkerReader(input.open());
    stream = new TidyStream(input);
    FrameHeader found = null;
    for (int marker = markers.next(); marker != Marker.SOS; marker = markers.next()) {
      if (marker == MarkerReader.END) {
        throw ImageException.truncated("the JPEG ends before its first scan");
      } else if (Marker.startsFrame(marker) && found == null) {
        found = new FrameHeader(marker, markers.body());
        stream.add(found.segment());
      } else if (marker == Marker.EOI && found != null) {
        throw ImageException.malformed("the JPEG has no scan");
      } else if (marker != Marker.SOI && marker != Marker.EOI) { // tables may come as a file apart
        readSegment(marker);
      }
    }
    if (found == null) {
      throw ImageException.malformed("the JPEG has no frame header");
    }
    input.check(Limit.METADATA_BYTES, keptBytes);
    frame = found;
    colors = segments.colors(frame);
    stream.declare(colors);
  }

  /** Describes a file from the segments before its first scan. */
  public static ImageInfo probe(Input input) throws IOException {
    var file = new JpegFile(input);
    return ImageInfo.of(file.width(), file.height())
        .withDepth(file.frame.depth())
        .withMetadata(file.metadata());
  }

  /** Walks through all scans, and refuses what is over a limit or that no decoder here reads. */
  public static JpegFile read(Input input) throws IOException {
    var file = new JpegFile(input);
    input.check(Limit.PIXELS, (long) file.width() * file.height());
    file.frame.requireCommonProcess();
    try {
      file.readScans();
    } catch (ImageException fault) {
      if (file.scans == 0 || fault.kind() == Kind.OVER_LIMIT || fault.kind() == Kind.BUSY) {
        throw fault;
      }
      input.tolerate(fault);
    }
    return file;
  }

  private void readScans() throws IOException {
    int marker = Marker.SOS;
    while (!frame.isCovered() && marker != Marker.EOI && marker != Marker.SOI) {
      if (marker == MarkerReader.END) {
        throw ImageException.truncated("the JPEG ends before its last scan");
      }
      if (marker == Marker.SOS) {
        stream.add(frame.scanSegment(markers.body()));
        input.check(Limit.SCANS, ++scans);
        long start = markers.position();
        marker = markers.next();
        // libjpeg gets past a reserved marker only by a restart; otherwise it would give up.
        stream.addFromFile(start, restarts ? markers.markerStart() : markers.intactUpTo());
        if (marker == MarkerReader.END && endsInZeros(start, markers.markerStart())) {
          throw ImageException.truncated("the JPEG ends in zeros, as an unfinished download does");
        }
      } else {
        readSegment(marker);
        input.check(Limit.METADATA_BYTES, keptBytes);
        marker = markers.next();
      }
    }
    ended = marker != MarkerReader.END;
    if (marker == Marker.EOI && hasTrailer()) {
      segments.noteTrailer();
    }
  }

  /** Cameras pad their files with one byte over and over, which is no loss. */
  private boolean hasTrailer() throws IOException {
    InputStream in = input.open();
    in.skipNBytes(markers.position());
    byte[] start = in.readNBytes(1 << 12);
    return start.length >= MIN_TRAILER
        && IntStream.range(0, start.length).anyMatch(i -> start[i] != start[0]);
  }

  /** Zeros decode without complaint, so the decoder would not notice. */
  private boolean endsInZeros(long start, long end) throws IOException {
    if (end - start < ZERO_RUN) {
      return false;
    }
    InputStream in = input.open();
    in.skipNBytes(end - ZERO_RUN);
    return Arrays.equals(in.readNBytes(ZERO_RUN), new byte[ZERO_RUN]);
  }

  private void readSegment(int marker) throws IOException {
    byte[] body = markers.body();
    if (marker == Marker.DRI) {
      restarts = !Arrays.equals(body, new byte[2]);
    }
    boolean table =
        marker == Marker.DQT
            || marker == Marker.DHT
            || marker == Marker.DAC
            || marker == Marker.DRI;
    if (keptBytes > input.limit(Limit.METADATA_BYTES)) {
      keptBytes += body.length; // the file will be refused, so only the figure matters
    } else if (table || scans == 0) {
      int kept = table ? body.length : segments.read(marker, body);
      keptBytes += kept > 0 ? Math.max(kept, SEGMENT_COST) : 0;
      input.reserve(3L * kept, 0);
      if (table && kept > 0) {
        stream.add(Marker.segment(marker, "", body));
      }
    }
  }

  /**
   * Judges what libjpeg said while decoding the stream. Only the decoder can tell a file that lacks
   * its end marker from one that lacks the end of its last scan.
   *
   * @param warning libjpeg's first warning, or an empty string
   */
  public void review(String warning) throws ImageException {
    boolean harmless = warning.isEmpty() || warning.contains("extraneous bytes before marker 0xd9");
    // An arithmetic decoder takes the end of its data for zeros, and says nothing.
    if (!ended && (!harmless || isArithmetic())) {
      input.tolerate(ImageException.truncated("the JPEG ends in the middle of a scan"));
    } else if (!ended) {
      input.warn("the JPEG lacks its end marker");
    } else if (!harmless) {
      input.warn(warning);
    }
  }

  /** The failure that a fatal message of libjpeg stands for. */
  public static ImageException refusal(String message) {
    if (message.contains("Insufficient memory")) {
      return new ImageException(
          Kind.BUSY, "busy, try again: the system has no memory for the JPEG");
    }
    return Stream.of("not implemented", "Maximum supported", "omitted at compile time")
            .anyMatch(message::contains)
        ? ImageException.unsupported("the JPEG is not supported: " + message)
        : ImageException.malformed("the JPEG is corrupt: " + message);
  }

  public int width() {
    return frame.width();
  }

  public int height() {
    return frame.height();
  }

  public ColorTransform colors() {
    return colors;
  }

  /**
   * The pixels that a sample of chroma stands for, in a YCbCr file that has one or two each way.
   */
  public Optional<Cell> cell() {
    int factors = frame.lumaFactors();
    return colors == ColorTransform.YCBCR && List.of(0x11, 0x12, 0x21, 0x22).contains(factors)
        ? Optional.of(new Cell(factors >> 4, factors & 15))
        : Optional.empty();
  }

  public boolean isArithmetic() {
    return frame.isArithmetic();
  }

  /**
   * How far libjpeg may shrink it. That keeps the detail of subsampled colour only where it is
   * subsampled alike both ways, so the colour of 4:1:1 would be four times too coarse.
   */
  public int maxShrink() {
    return Math.max(1, input.maxShrink() / (frame.skew() > 2 ? frame.skew() : 1));
  }

  /** What libjpeg takes outside the heap: unless one scan has it all, every coefficient is kept. */
  public long decoderBytes() {
    return scans > 1 || frame.isProgressive() ? frame.samples() * Short.BYTES : 0;
  }

  public int scans() {
    return scans;
  }

  public Metadata metadata() {
    return segments.metadata();
  }

  public TidyStream stream() {
    return stream;
  }

  /** A size in pixels. */
  public record Cell(int width, int height) {}
}
