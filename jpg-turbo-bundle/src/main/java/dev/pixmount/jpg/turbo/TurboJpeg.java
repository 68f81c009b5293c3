package dev.pixmount.jpg.turbo;

import com.sun.jna.Function;
import com.sun.jna.NativeLong;
import com.sun.jna.Pointer;
import dev.pixmount.api.Image;
import dev.pixmount.api.ImageException;
import dev.pixmount.api.ImageException.Kind;
import dev.pixmount.api.Layout;
import dev.pixmount.jpg.markers.JpegFile;
import dev.pixmount.jpg.markers.Settings;
import java.util.List;
import java.util.Optional;

/** The loaded library. Each call makes and destroys its own handle, so threads share nothing. */
public final class TurboJpeg {
  private static final int FLAG_ACCURATE_DCT = 4096;
  private static final int FLAG_PROGRESSIVE = 16384;

  /** The library's own error code calls a fatal error a warning if a warning came before it. */
  private static final List<String> WARNINGS =
      List.of(
          "Corrupt JPEG data",
          "Premature end",
          "Inconsistent progression",
          "Invalid SOS parameters");

  private final Function initDecompress;
  private final Function decompress;
  private final Function initCompress;
  private final Function compress;
  private final Function errorText;
  private final Function free;
  private final Function destroy;

  private TurboJpeg(Symbols symbols) throws ReflectiveOperationException {
    initDecompress = symbols.get("tjInitDecompress");
    decompress = symbols.get("tjDecompress2");
    initCompress = symbols.get("tjInitCompress");
    compress = symbols.get("tjCompress2");
    errorText = symbols.get("tjGetErrorStr2");
    free = symbols.get("tjFree");
    destroy = symbols.get("tjDestroy");
  }

  /** Nothing if the file is not there or too old, or if JNA does not run on this system. */
  static Optional<TurboJpeg> load(String file) {
    try {
      return Optional.of(new TurboJpeg(new Symbols(file)));
    } catch (ReflectiveOperationException | LinkageError e) {
      return Optional.empty();
    }
  }

  /** Decodes at the largest scale that fits the size. Returns the first warning, or "". */
  String decompress(NativeBuffer jpeg, NativeBuffer pixels, int width, int height, Layout layout)
      throws ImageException {
    Pointer handle = open(initDecompress);
    try {
      Object[] arguments = {
        handle,
        jpeg.pointer(),
        new NativeLong(jpeg.size()),
        pixels.pointer(),
        width,
        width * layout.pixelBytes(),
        height,
        pixelFormat(layout),
        FLAG_ACCURATE_DCT
      };
      if (decompress.invokeInt(arguments) == 0) {
        return "";
      }
      String message = lastError(handle);
      if (WARNINGS.stream().noneMatch(message::startsWith)) {
        throw JpegFile.refusal(message);
      }
      return message;
    } finally {
      destroy.invokeInt(new Object[] {handle});
    }
  }

  byte[] compress(Image image, Settings settings) throws ImageException {
    try (var pixels = new NativeBuffer(image.pixels().length);
        var results = new NativeBuffer(2 * Long.BYTES)) {
      pixels.pointer().write(0, image.pixels(), 0, image.pixels().length);
      Pointer address = results.pointer();
      Pointer length = address.share(Long.BYTES);
      address.clear(results.size());
      int sampling =
          image.layout().isGray() ? 3 : settings.chromaWidth() + settings.chromaHeight() - 2;
      int flags = FLAG_ACCURATE_DCT | (settings.progressive() ? FLAG_PROGRESSIVE : 0);
      Pointer handle = open(initCompress);
      try {
        Object[] arguments = {
          handle,
          pixels.pointer(),
          image.width(),
          0,
          image.height(),
          pixelFormat(image.layout()),
          address,
          length,
          sampling,
          settings.quality(),
          flags
        };
        if (compress.invokeInt(arguments) != 0) {
          throw new ImageException(
              Kind.PROVIDER_FAILED, "libjpeg-turbo failed: " + lastError(handle));
        }
        return address
            .getPointer(0)
            .getByteArray(0, Math.toIntExact(length.getNativeLong(0).longValue()));
      } finally {
        destroy.invokeInt(new Object[] {handle});
        free.invokeVoid(new Object[] {address.getPointer(0)});
      }
    }
  }

  private static Pointer open(Function init) throws ImageException {
    Pointer handle = init.invokePointer(new Object[0]);
    if (handle == null) {
      throw new ImageException(Kind.OVER_LIMIT, "there is not enough memory for libjpeg-turbo");
    }
    return handle;
  }

  private String lastError(Pointer handle) {
    return errorText.invokeString(new Object[] {handle}, false);
  }

  /** The TJPF constant. */
  private static int pixelFormat(Layout layout) {
    return switch (layout) {
      case GRAY -> 6;
      case CMYK -> 11;
      default -> 0;
    };
  }
}
