package dev.pixmount.webp;

import com.sun.jna.Function;
import com.sun.jna.Native;
import com.sun.jna.Pointer;
import dev.pixmount.api.ImageException;
import dev.pixmount.api.ImageException.Kind;
import dev.pixmount.api.Layout;
import dev.pixmount.natives.NativeBuffer;
import dev.pixmount.natives.NativeCall;
import dev.pixmount.natives.NativePixels;
import dev.pixmount.natives.SharedLibrary;
import java.io.IOException;
import java.util.List;

/**
 * The loaded library. Its structs are written by offset, which are those of 64-bit systems and have
 * not changed since version 1.0.
 */
final class LibWebp {
  private static final int DECODER_ABI = 0x0209;
  private static final int ENCODER_ABI = 0x020f;

  /** Room for any of the structs, and to spare. */
  private static final int STRUCT_BYTES = 512;

  /** Over this many pixels, a call takes long enough to be worth interrupting. */
  private static final long LENGTHY = 4_000_000;

  /** By VP8StatusCode. */
  private static final List<String> DECODER_FAULTS =
      List.of(
          "",
          "",
          "",
          "its image data is corrupt",
          "it uses an unknown feature",
          "",
          "",
          "its image data stops before the last row");

  private final SharedLibrary library;
  private final Function initDecoder;
  private final Function decode;
  private final Function initConfig;
  private final Function initPicture;
  private final Function importRgb;
  private final Function importRgba;
  private final Function encode;
  private final Function freePicture;
  private final Function writeToMemory;
  private final Function clearMemory;

  LibWebp(SharedLibrary library) {
    if (Native.POINTER_SIZE != Long.BYTES) {
      throw new LinkageError("a 64-bit system is needed");
    }
    this.library = library;
    initDecoder = library.function("WebPInitDecoderConfigInternal");
    decode = library.function("WebPDecode");
    initConfig = library.function("WebPConfigInitInternal");
    initPicture = library.function("WebPPictureInitInternal");
    importRgb = library.function("WebPPictureImportRGB");
    importRgba = library.function("WebPPictureImportRGBA");
    encode = library.function("WebPEncode");
    freePicture = library.function("WebPPictureFree");
    writeToMemory = library.function("WebPMemoryWrite");
    clearMemory = library.function("WebPMemoryWriterClear");
  }

  /** Unloads the library, once the calls that are in it have ended. */
  void close() {
    library.close();
  }

  /**
   * Decodes at a size, and closes the data. If the data is bad, the result has the rows up to
   * there, and a warning.
   */
  NativePixels decode(NativeBuffer data, Bitstream stream, int width, int height, Layout layout)
      throws IOException {
    return NativeCall.run(
        stream.pixels() > LENGTHY,
        data,
        () -> library.use(() -> decodeNow(data, stream, width, height, layout)));
  }

  /** Encodes a rectangle of RGB or RGBA pixels, as a whole file. */
  byte[] encode(NativeBuffer pixels, int width, int height, Layout layout, WebpOptions options)
      throws IOException {
    return NativeCall.run(
        (long) width * height > LENGTHY / 4,
        pixels,
        () -> library.use(() -> encodeNow(pixels, width, height, layout, options)));
  }

  private NativePixels decodeNow(
      NativeBuffer data, Bitstream stream, int width, int height, Layout layout)
      throws ImageException {
    int stride = width * layout.pixelBytes();
    try (var config = new NativeBuffer(STRUCT_BYTES);
        var pixels = new NativeBuffer((long) stride * height)) {
      Pointer struct = config.pointer();
      require(
          initDecoder.invokeInt(new Object[] {struct, DECODER_ABI}) != 0, "has another interface");
      struct.setInt(40, layout.hasAlpha() ? 1 : 0); // output.colorspace
      struct.setInt(52, 1); // output.is_external_memory
      struct.setPointer(56, pixels.pointer());
      struct.setInt(64, stride);
      struct.setLong(72, pixels.size());
      struct.setInt(
          188, width < stream.width() || height < stream.height() ? 1 : 0); // options.use_scaling
      struct.setInt(192, width);
      struct.setInt(196, height);
      int status = decode.invokeInt(new Object[] {data.pointer(), data.size(), struct});
      if (status == 1) {
        throw NativeBuffer.exhausted();
      }
      String fault = status > 0 && status < DECODER_FAULTS.size() ? DECODER_FAULTS.get(status) : "";
      return new NativePixels(
          pixels.pointer(),
          stride,
          pixels.share()::close,
          status == 0 || !fault.isEmpty() ? fault : "libwebp gave the status " + status);
    }
  }

  private byte[] encodeNow(
      NativeBuffer pixels, int width, int height, Layout layout, WebpOptions options)
      throws ImageException {
    try (var structs = new NativeBuffer(3 * STRUCT_BYTES)) {
      Pointer config = structs.pointer();
      Pointer picture = config.share(STRUCT_BYTES);
      Pointer output = picture.share(STRUCT_BYTES);
      require(
          initConfig.invokeInt(new Object[] {config, 0, (float) options.quality(), ENCODER_ABI})
                  != 0
              && initPicture.invokeInt(new Object[] {picture, ENCODER_ABI}) != 0,
          "has another interface");
      int lossless = options.lossless() ? 1 : 0;
      config.setInt(0, lossless);
      config.setInt(8, options.effort()); // method
      config.setInt(96, lossless); // exact: the colour under full transparency is kept
      picture.setInt(0, lossless); // use_argb
      picture.setInt(8, width);
      picture.setInt(12, height);
      picture.setPointer(96, writeToMemory);
      picture.setPointer(104, output);
      try {
        Function importer = layout.hasAlpha() ? importRgba : importRgb;
        if (importer.invokeInt(
                    new Object[] {picture, pixels.pointer(), width * layout.pixelBytes()})
                == 0
            || encode.invokeInt(new Object[] {config, picture}) == 0) {
          throw encoderFault(picture.getInt(136));
        }
        return output.getPointer(0).getByteArray(0, Math.toIntExact(output.getLong(8)));
      } finally {
        freePicture.invokeVoid(new Object[] {picture});
        clearMemory.invokeVoid(new Object[] {output});
      }
    }
  }

  /** By WebPEncodingError. */
  private static ImageException encoderFault(int code) {
    return switch (code) {
      case 1, 2 -> NativeBuffer.exhausted();
      case 6, 7, 9 ->
          ImageException.unsupported("the picture has too much detail for WebP at this quality");
      default -> new ImageException(Kind.PROVIDER_FAILED, "libwebp failed with the error " + code);
    };
  }

  private static void require(boolean succeeded, String otherwise) throws ImageException {
    if (!succeeded) {
      throw new ImageException(Kind.PROVIDER_FAILED, "this libwebp " + otherwise);
    }
  }
}
