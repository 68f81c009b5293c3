package dev.pixmount.heif;

import com.sun.jna.Pointer;
import dev.pixmount.api.Image;
import dev.pixmount.api.ImageException;
import dev.pixmount.api.ImageException.Kind;
import dev.pixmount.api.Layout;
import dev.pixmount.api.Metadata;
import dev.pixmount.api.Option;
import dev.pixmount.api.WriteOptions;
import dev.pixmount.heif.container.Codec;
import dev.pixmount.natives.NativeCall;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;

/** Writes one AVIF file. */
final class AvifWriter {
  private static final int QUALITY = 55;

  /** Less makes files up to a quarter larger. More takes far longer, and gains little. */
  private static final int EFFORT = 2;

  private static final int MAX_EFFORT = 9;

  /** What browsers read: AVIF's advanced profile, without a grid. */
  private static final int MAX_SIDE = 16_384;

  private final LibHeif library;
  private final WriteOptions options;

  AvifWriter(LibHeif library, WriteOptions options) {
    this.library = library;
    this.options = options;
  }

  void write(Image given, Metadata metadata, OutputStream out) throws IOException {
    if (Math.max(given.width(), given.height()) > MAX_SIDE) {
      throw ImageException.unsupported(
          "AVIF is not written with more than 16,384 pixels on a side");
    }
    Image image = given.convert(Layout.of(false, given.hasAlpha(), 8));
    var handles = new CallScope(library);
    out.write(
        NativeCall.run(
            (long) image.width() * image.height() > 100_000,
            handles,
            () -> encode(handles, image, metadata)));
  }

  private byte[] encode(CallScope handles, Image image, Metadata metadata) throws IOException {
    Pointer context = handles.allocate("context");
    Pointer encoder =
        handles.receive(
            "encoder_release",
            out ->
                library.check(
                    "context_get_encoder_for_format", context, LibHeif.format(Codec.AV1), out));
    library.check(
        "encoder_set_lossy_quality", encoder, options.get(Option.QUALITY).orElse(QUALITY));
    // Not every encoder has these, and none needs them.
    library.attempt(
        "encoder_set_parameter_integer",
        encoder,
        CallScope.text("speed"),
        MAX_EFFORT - options.get(Option.number("effort")).orElse(EFFORT));
    library.attempt("encoder_set_parameter_integer", encoder, CallScope.text("threads"), 1);
    Pointer pixels = upload(handles, image, metadata);
    Pointer picture =
        handles.receive(
            "image_handle_release",
            out -> library.check("context_encode_image", context, pixels, encoder, null, out));
    if (metadata.exif().isPresent()) {
      byte[] exif = metadata.exif().get();
      library.check("context_add_exif_metadata", context, picture, exif, exif.length);
    }
    if (metadata.xmp().isPresent()) {
      byte[] xmp = metadata.xmp().get();
      library.check("context_add_XMP_metadata", context, picture, xmp, xmp.length);
    }
    return save(context);
  }

  private Pointer upload(CallScope handles, Image image, Metadata metadata) throws ImageException {
    int chroma = LibHeif.INTERLEAVED + (image.hasAlpha() ? 1 : 0);
    Pointer pixels =
        handles.receive(
            "image_release",
            out ->
                library.check(
                    "image_create", image.width(), image.height(), LibHeif.RGB, chroma, out));
    library.check("image_add_plane", pixels, LibHeif.INTERLEAVED, image.width(), image.height(), 8);
    int[] stride = new int[1];
    Pointer plane = library.pointer("image_get_plane", pixels, LibHeif.INTERLEAVED, stride);
    int length = image.width() * image.layout().pixelBytes();
    for (int y = 0; y < image.height(); y++) {
      plane.write((long) y * stride[0], image.pixels(), y * length, length);
    }
    if (metadata.profile().isPresent()) {
      byte[] profile = metadata.profile().get();
      library.check(
          "image_set_raw_color_profile",
          pixels,
          CallScope.text("prof"),
          profile,
          (long) profile.length);
    }
    return pixels;
  }

  /** The library's other way out is a callback, which JNA cannot make without pinning classes. */
  private byte[] save(Pointer context) throws IOException {
    Path file = Files.createTempFile("pixmount-", ".avif");
    try {
      library.check("context_write_to_file", context, CallScope.text(file.toString()));
      byte[] bytes = Files.readAllBytes(file);
      if (!isWhole(ByteBuffer.wrap(bytes))) { // the library does not notice a full disk
        throw new ImageException(
            Kind.PROVIDER_FAILED, "the AVIF could not be written in " + file.getParent());
      }
      return bytes;
    } finally {
      Files.deleteIfExists(file);
    }
  }

  /** Whether a file ends exactly with its box of coded data. */
  private static boolean isWhole(ByteBuffer file) {
    int last = 0;
    long next = 0;
    while (next + 8 <= file.limit() && file.getInt((int) next) >= 8) {
      last = (int) next;
      next += file.getInt(last);
    }
    return next == file.limit() && next > 0 && file.getInt(last + 4) == 0x6d646174; // "mdat"
  }
}
