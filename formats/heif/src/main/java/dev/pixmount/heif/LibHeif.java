package dev.pixmount.heif;

import com.sun.jna.Function;
import com.sun.jna.Native;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import dev.pixmount.api.ImageException;
import dev.pixmount.api.ImageException.Kind;
import dev.pixmount.api.Layout;
import dev.pixmount.heif.container.Codec;
import dev.pixmount.natives.NativeBuffer;
import dev.pixmount.natives.SharedLibrary;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The loaded library. Each call has a context of its own, so threads share nothing.
 *
 * <p>Its functions return a struct of a code, a subcode and a message. JNA's structs would pin this
 * bundle's class loader, so only the two codes are taken, which come back in one register.
 */
public final class LibHeif {
  static final int RGB = 1;
  static final int INTERLEAVED = 10;

  private static final int OLDEST = 0x010c0000;
  private static final int NO_MEMORY = 6;

  private final SharedLibrary library;
  private final Map<String, Function> functions = new ConcurrentHashMap<>();

  LibHeif(SharedLibrary library) {
    this.library = library;
    if (Native.POINTER_SIZE != Long.BYTES || number("get_version_number") < OLDEST) {
      throw new LinkageError("version 1.12 or later is needed, on a 64-bit system");
    }
    if (number("get_version_number") >= 0x010d0000) {
      status("init", (Object) null); // it loads the plug-ins, in the versions that have them
    }
  }

  boolean decodes(Codec codec) {
    return number("have_decoder_for_format", format(codec)) != 0;
  }

  boolean encodes(Codec codec) {
    return number("have_encoder_for_format", format(codec)) != 0;
  }

  /** The library's number for a codec. */
  static int format(Codec codec) {
    return codec == Codec.HEVC ? 1 : 4;
  }

  /** The library's number for a layout. */
  static int chroma(Layout layout) {
    return INTERLEAVED + (layout.depth() > 8 ? 2 : 0) + (layout.hasAlpha() ? 1 : 0);
  }

  int number(String name, @Nullable Object... arguments) {
    return function(name).invokeInt(arguments);
  }

  Pointer pointer(String name, @Nullable Object... arguments) throws ImageException {
    Pointer result = function(name).invokePointer(arguments);
    if (result == null) {
      throw NativeBuffer.exhausted();
    }
    return result;
  }

  void run(String name, Object... arguments) {
    function(name).invokeVoid(arguments);
  }

  /** Calls a function that can fail. */
  void check(String name, @Nullable Object... arguments) throws ImageException {
    long status = status(name, arguments);
    int code = (int) status;
    String codes = " (libheif's error " + code + "." + (status >> 32) + ")";
    switch (code) {
      case 0 -> {}
      case 2, 7 -> throw ImageException.malformed("the picture's data is corrupt" + codes);
      case 3, 4 ->
          throw ImageException.unsupported(
              "the installed libheif cannot handle this kind of picture" + codes);
      case NO_MEMORY ->
          throw status >> 32 == 1000
              ? ImageException.unsupported("the picture is too large for libheif" + codes)
              : NativeBuffer.exhausted();
      default -> {
        boolean reading = !name.contains("encode") && !name.contains("write");
        throw reading
            ? ImageException.malformed("the picture cannot be decoded" + codes)
            : new ImageException(Kind.PROVIDER_FAILED, "the picture could not be encoded" + codes);
      }
    }
  }

  /** Returns the code in the low half, and the subcode in the high one. */
  long status(String name, @Nullable Object... arguments) {
    if (!Platform.isWindows() || Platform.isARM()) {
      return function(name).invokeLong(arguments);
    }
    long[] struct = new long[2]; // there, it is returned through a hidden first argument
    function(name)
        .invokeVoid(Stream.concat(Stream.of((Object) struct), Stream.of(arguments)).toArray());
    return struct[0];
  }

  private Function function(String name) {
    return functions.computeIfAbsent(name, same -> library.function("heif_" + name));
  }
}
