package dev.pixmount.heif;

import com.sun.jna.Pointer;
import dev.pixmount.api.ImageException;
import dev.pixmount.heif.bitstream.Chroma;
import dev.pixmount.heif.bitstream.CodedPicture;
import dev.pixmount.heif.bitstream.ColorCoding;
import dev.pixmount.heif.container.Codec;
import dev.pixmount.heif.container.SingleItemFile;
import dev.pixmount.heif.pixels.Plane;
import dev.pixmount.heif.pixels.Planes;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/**
 * Has libheif decode one coded picture to its planes. The library gets a file with nothing else in
 * it, so its parser, transforms and colour conversion, which differ between versions, play no part.
 */
final class TileDecoder {
  private static final int UNDEFINED = 99;

  /** Where {@code strict_decoding} is in the options, from their version 3. */
  private static final int STRICT_AT = 41;

  /** The side from which versions before 1.19 refuse a picture, unless they are told another. */
  private static final int DEFAULT_MAX_SIDE = 1 << 15;

  /**
   * Before 1.19 the library always converts to RGB. By the identity matrix that changes no sample,
   * and only repeats the chroma.
   */
  private static final ColorCoding IDENTITY = new ColorCoding(1, 13, 0, true);

  /** Later versions convert any picture that does not claim this coding. */
  private static final ColorCoding DEFAULT = new ColorCoding(1, 13, 6, true);

  private static final List<Integer> Y_CB_CR = List.of(0, 1, 2);
  private static final List<Integer> GREEN_BLUE_RED = List.of(4, 5, 3);

  /** A decoder's tables and threads. */
  private static final long DECODER_BYTES = 4 << 20;

  /** The library pads each side of a plane to this at least. */
  private static final int PADDING = 64;

  private final LibHeif library;
  private final Codec codec;
  private final boolean keepsPlanes;

  TileDecoder(LibHeif library, Codec codec) {
    this.library = library;
    this.codec = codec;
    keepsPlanes = library.isAtLeast(19);
  }

  /** The native memory of a decoded picture. */
  long heldBytes(CodedPicture picture) {
    Chroma chroma = picture.header().chroma();
    return bytes(
        picture, keepsPlanes || chroma == Chroma.NONE ? chroma : Chroma.YUV_444, padded(picture));
  }

  /**
   * The most native memory that decoding takes: the decoder's frames, a copy for its filters, its
   * notes on each block, the library's planes, and the coded data as it is handed on.
   */
  long peakBytes(CodedPicture picture) {
    long pixels = Math.max(padded(picture), picture.pixels());
    return bytes(picture, picture.header().chroma(), 2 * pixels + padded(picture))
        + pixels
        + 4L * picture.data().limit()
        + DECODER_BYTES;
  }

  /** Any thread may call this. */
  Planes decode(CodedPicture picture) throws ImageException {
    byte[] head = SingleItemFile.head(codec, picture, keepsPlanes ? DEFAULT : IDENTITY);
    ByteBuffer data = picture.data();
    try (var scope = new CallScope(library)) {
      long size = (long) head.length + data.limit();
      Pointer file = scope.buffer(size);
      file.write(0, head, 0, head.length);
      file.write(head.length, data.array(), data.arrayOffset(), data.limit());
      Pointer context = scope.allocate("context");
      liftLimits(context, Math.max(picture.header().width(), picture.header().height()));
      library.check("context_read_from_memory_without_copy", context, file, size, null);
      Pointer handle =
          scope.receive(
              "image_handle_release",
              out -> library.check("context_get_primary_image_handle", context, out));
      Pointer options = scope.allocate("decoding_options");
      if (options.getByte(0) >= 3) {
        options.setByte(STRICT_AT, (byte) 1);
      }
      Pointer image =
          scope.receive(
              "image_release",
              out -> library.check("decode_image", handle, out, UNDEFINED, UNDEFINED, options));
      Chroma chroma = picture.header().chroma();
      return new Planes(planes(image, chroma), chroma, scope.detachLast());
    }
  }

  /** The picture has passed the caller's limits, and its memory is reserved. */
  private void liftLimits(Pointer context, int side) throws ImageException {
    if (library.isAtLeast(19)) {
      library.check(
          "context_set_security_limits", context, library.pointer("get_disabled_security_limits"));
    } else if (side >= DEFAULT_MAX_SIDE) {
      library.run("context_set_maximum_image_size_limit", context, side + 1);
    }
  }

  private List<Plane> planes(Pointer image, Chroma chroma) throws ImageException {
    boolean rgb = library.number("image_get_colorspace", image) == LibHeif.RGB;
    if (rgb && keepsPlanes) {
      throw ImageException.unsupported("the installed libheif does not give a picture's planes");
    }
    List<Integer> channels = rgb ? GREEN_BLUE_RED : Y_CB_CR;
    Plane luma = plane(image, channels.get(0), 0, 0);
    List<Plane> planes = new ArrayList<>(List.of(luma));
    for (int i = 1; chroma != Chroma.NONE && i < channels.size(); i++) {
      Plane plane =
          plane(image, channels.get(i), rgb ? chroma.shiftX() : 0, rgb ? chroma.shiftY() : 0);
      if (plane.width() <= (luma.width() - 1) >> chroma.shiftX()
          || plane.height() <= (luma.height() - 1) >> chroma.shiftY()
          || plane.depth() != luma.depth()) {
        throw unlikeHeader();
      }
      planes.add(plane);
    }
    return planes;
  }

  /** With a shift of 1, every second column or row is a repeat, and is left out. */
  private Plane plane(Pointer image, int channel, int shiftX, int shiftY) throws ImageException {
    int width = library.number("image_get_width", image, channel);
    int height = library.number("image_get_height", image, channel);
    if (width <= 0 || height <= 0) {
      throw unlikeHeader();
    }
    int depth = library.number("image_get_bits_per_pixel_range", image, channel);
    if (depth < 8 || depth > 16) {
      throw unlikeHeader();
    }
    int[] stride = new int[1];
    Pointer start = library.pointer("image_get_plane_readonly", image, channel, stride);
    return new NativePlane(
        start,
        (long) stride[0] << shiftY,
        1 << shiftX,
        ((width - 1) >> shiftX) + 1,
        ((height - 1) >> shiftY) + 1,
        depth);
  }

  private static long padded(CodedPicture picture) {
    return (long) (picture.header().width() + PADDING) * (picture.header().height() + PADDING);
  }

  private static long bytes(CodedPicture picture, Chroma chroma, long pixels) {
    return chroma.samples(pixels) * (picture.header().depth() > 8 ? 2 : 1);
  }

  private static ImageException unlikeHeader() {
    return ImageException.malformed("the decoded picture lacks a plane that its header announces");
  }
}
