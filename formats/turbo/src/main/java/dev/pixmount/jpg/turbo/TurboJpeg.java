package dev.pixmount.jpg.turbo;

import com.sun.jna.Function;
import com.sun.jna.NativeLong;
import com.sun.jna.Pointer;
import dev.pixmount.api.Image;
import dev.pixmount.api.ImageException;
import dev.pixmount.api.ImageException.Kind;
import dev.pixmount.api.Layout;
import dev.pixmount.jpg.markers.JpegFile;
import dev.pixmount.jpg.writing.JpegOptions;
import dev.pixmount.natives.BufferPool;
import dev.pixmount.natives.NativeBuffer;
import dev.pixmount.natives.SharedLibrary;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;

/** The loaded library. Each call makes and destroys its own handle, so threads share nothing. */
public final class TurboJpeg {
  private static final int FLAG_ACCURATE_DCT = 4096;
  private static final int FLAG_PROGRESSIVE = 16384;

  /** The library's own error code calls a fatal error a warning if a warning came before it. */
  private static final List<String> WARNINGS =
      List.of(
          "Corrupt JPEG data",
          "Premature end of JPEG",
          "Inconsistent progression",
          "Invalid SOS parameters");

  private final Function initDecompress;
  private final Function decompress;
  private final Function decompressPlanes;
  private final Function initCompress;
  private final Function compress;
  private final Function errorText;
  private final Function free;
  private final Function destroy;

  TurboJpeg(SharedLibrary library) {
    initDecompress = library.function("tjInitDecompress");
    decompress = library.function("tjDecompress2");
    decompressPlanes = library.function("tjDecompressToYUV2");
    initCompress = library.function("tjInitCompress");
    compress = library.function("tjCompress2");
    errorText = library.function("tjGetErrorStr2");
    free = library.function("tjFree");
    destroy = library.function("tjDestroy");
    if (sharesMessages()) {
      throw new LinkageError(
          "before version 2.0.5, libjpeg-turbo mixes up the errors of calls that run at the same time");
    }
  }

  /** The library does not tell its version, but it shows where it keeps a thread's last message. */
  private boolean sharesMessages() {
    Supplier<Pointer> place = () -> errorText.invokePointer(new Object[] {null});
    // This thread asks first, or it could be given the place that the other has just left.
    Pointer here = place.get();
    Pointer elsewhere =
        CompletableFuture.supplyAsync(place, work -> new Thread(work).start()).join();
    return here.equals(elsewhere);
  }

  /** Decodes at the largest scale that fits the size. Returns the first warning, or "". */
  String decompress(NativeBuffer jpeg, NativeBuffer pixels, int width, int height, Layout layout)
      throws ImageException {
    int stride = width * layout.pixelBytes();
    return decompress(decompress, jpeg, pixels, width, stride, height, pixelFormat(layout));
  }

  /** The same for whole planes, one after another. That of Y is filled up to whole cells. */
  String decompressPlanes(NativeBuffer jpeg, NativeBuffer planes, int width, int height)
      throws ImageException {
    int rowAlignment = 1;
    return decompress(decompressPlanes, jpeg, planes, width, rowAlignment, height);
  }

  private String decompress(Function function, NativeBuffer jpeg, NativeBuffer into, int... shape)
      throws ImageException {
    Pointer handle = open(initDecompress);
    try {
      List<Object> arguments =
          new ArrayList<>(
              List.of(handle, jpeg.pointer(), new NativeLong(jpeg.size()), into.pointer()));
      Arrays.stream(shape).forEach(arguments::add);
      arguments.add(FLAG_ACCURATE_DCT);
      if (function.invokeInt(arguments.toArray()) == 0) {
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

  byte[] compress(Image image, int top, int rows, JpegOptions settings, BufferPool buffers)
      throws ImageException {
    int stride = image.width() * image.layout().pixelBytes();
    try (var pixels = buffers.take((long) rows * stride);
        var results = new NativeBuffer(2 * Long.BYTES)) {
      pixels.pointer().write(0, image.pixels(), top * stride, rows * stride);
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
          rows,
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
      throw NativeBuffer.exhausted();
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
