package dev.pixmount.webp;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.pixmount.api.ImageException;
import dev.pixmount.api.ImageException.Kind;
import dev.pixmount.api.ImageInfo;
import dev.pixmount.api.Input;
import dev.pixmount.api.Metadata;
import dev.pixmount.common.metadata.MetadataQuota;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What a file's chunks say, found without native code. */
final class WebpFile {
  static final int FILE_HEADER = 12;
  static final int ANIMATION_FLAG = 0x02;

  private final Input input;
  private final MetadataQuota quota;
  private final RiffReader chunks;
  private final long end;
  private final long length;
  private final Set<String> unread = new LinkedHashSet<>();
  private Metadata metadata = Metadata.none();
  private @Nullable Bitstream still;
  private int width;
  private int height;
  private boolean animated;
  private int frames;
  private int loopCount = 1;
  private boolean alpha;
  private boolean canvasExposed = true;

  private WebpFile(Input input) throws IOException {
    this.input = input;
    quota = new MetadataQuota(input);
    byte[] header = input.open().readNBytes(FILE_HEADER);
    if (header.length < FILE_HEADER) {
      throw RiffReader.cutOff();
    }
    if (!new String(header, ISO_8859_1).matches("(?s)RIFF.{4}WEBP")) {
      throw ImageException.malformed("the file does not start as a WebP does");
    }
    end =
        RiffReader.CHUNK_HEADER
            + Integer.toUnsignedLong(
                ByteBuffer.wrap(header).order(ByteOrder.LITTLE_ENDIAN).getInt(4));
    length = input.open().skip(end);
    chunks = new RiffReader(input.open(), FILE_HEADER);
  }

  static WebpFile read(Input input) throws IOException {
    var file = new WebpFile(input);
    try {
      file.walk();
    } catch (ImageException fault) {
      boolean afterThePicture = file.still != null && file.still.end() <= file.length;
      if (file.frames == 0 || (fault.kind() != Kind.TRUNCATED && fault.kind() != Kind.MALFORMED)) {
        throw fault;
      } else if (afterThePicture) {
        input.warn("after the picture: " + fault.getMessage());
      } else {
        input.tolerate(fault);
      }
    }
    if (file.frames == 0) {
      throw ImageException.malformed("the WebP has no image");
    }
    return file;
  }

  ImageInfo info() {
    return ImageInfo.of(width, height)
        .withAlpha(alpha)
        .withAnimation(frames, loopCount)
        .withMetadata(metadata.withUnread(List.copyOf(unread)));
  }

  /** The picture, unless the file is an animation. */
  Optional<Bitstream> still() {
    return Optional.ofNullable(still);
  }

  /** Where the last chunk should end. */
  long end() {
    return end;
  }

  /** How much of that is there. */
  long length() {
    return length;
  }

  private void walk() throws IOException {
    while (chunks.next(end)) {
      input.checkpoint();
      if (Bitstream.startsAt(chunks) && !animated && still == null) {
        takeStill(Bitstream.read(chunks, end));
      } else if (chunks.type().equals("ANMF") && animated) {
        count(Frame.read(chunks));
      } else {
        readOther();
      }
    }
    if (chunks.end() > length) {
      throw RiffReader.cutOff();
    }
  }

  private void readOther() throws IOException {
    switch (chunks.type()) {
      case "VP8X" -> {
        if (width == 0) {
          ByteBuffer head = chunks.head(10);
          animated = (head.get(0) & ANIMATION_FLAG) != 0;
          width = RiffReader.int24(head, 4) + 1;
          height = RiffReader.int24(head, 7) + 1;
        }
      }
      case "ANIM" -> loopCount = chunks.head(6).getChar(4);
      case "ICCP" -> metadata = metadata.withProfile(content());
      case "EXIF" -> metadata = metadata.withExif(content());
      case "XMP " -> {
        if (quota.takeXmp(Math.min(chunks.length(), length))) {
          metadata = metadata.withXmp(whole());
        } else {
          unread.add(MetadataQuota.skippedXmp());
        }
      }
      default -> unread.add("a chunk of the WebP that is not known");
    }
  }

  private byte[] content() throws IOException {
    quota.take(Math.min(chunks.length(), length));
    return whole();
  }

  @SuppressWarnings("ByteBufferBackingArray") // it wraps exactly the content
  private byte[] whole() throws IOException {
    return chunks.head(chunks.length()).array();
  }

  private void takeStill(Bitstream data) throws ImageException {
    if (width != 0 && (width != data.width() || height != data.height())) {
      throw ImageException.malformed("the WebP's picture is not of the size that its header gives");
    }
    still = data;
    frames = 1;
    width = data.width();
    height = data.height();
    alpha = data.hasAlpha();
  }

  private void count(Frame frame) throws ImageException {
    if (!frame.liesWithin(width, height)) {
      throw ImageException.malformed("a frame of the WebP lies outside the picture");
    }
    frames++;
    boolean hidesAll = frame.covers(width, height) && !frame.data().hasAlpha();
    alpha |= (canvasExposed && !hidesAll) || (frame.data().hasAlpha() && !frame.blends());
    canvasExposed = frame.isDisposed();
  }
}
