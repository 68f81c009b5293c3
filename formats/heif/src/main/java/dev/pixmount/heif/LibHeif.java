package dev.pixmount.heif;

import com.sun.jna.Function;
import com.sun.jna.Native;
import com.sun.jna.Pointer;
import dev.pixmount.api.ImageException;
import dev.pixmount.api.ImageException.Kind;
import dev.pixmount.heif.container.Codec;
import dev.pixmount.natives.NativeBuffer;
import dev.pixmount.natives.SharedLibrary;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The loaded library. Each call has a context of its own, so threads share nothing. */
public final class LibHeif {
  static final int RGB = 1;
  static final int INTERLEAVED = 10;

  private static final int OLDEST = 12;
  private static final int SECURITY_LIMIT = 1000;
  private static final int NO_MEMORY = 6;

  private final SharedLibrary library;
  private final int version;
  private final StatusCall statusCall = new StatusCall();
  private final Map<String, Function> functions = new ConcurrentHashMap<>();

  LibHeif(SharedLibrary library) {
    this.library = library;
    version = number("get_version_number");
    if (Native.POINTER_SIZE != Long.BYTES || !isAtLeast(OLDEST)) {
      throw new LinkageError("version 1.12 or later is needed, on a 64-bit system");
    }
    if (isAtLeast(13)) {
      try {
        attempt("init", (Object) null); // it loads the plug-ins, in the versions that have them
      } catch (ImageException e) {
        throw new LinkageError(e.getMessage(), e);
      }
    }
  }

  /** Whether the version is 1.minor or later. */
  boolean isAtLeast(int minor) {
    return version >= (1 << 24 | minor << 16);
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

  /** Calls a function that can fail, and passes on the library's message if it does. */
  void check(String name, @Nullable Object... arguments) throws ImageException {
    StatusCall.Status status = statusCall.invoke(function(name), arguments);
    if (status.code() == 0) {
      return;
    }
    String cause = " (libheif: " + status.message() + ")";
    if (status.subcode() == SECURITY_LIMIT) {
      throw ImageException.unsupported("the picture is too large for libheif" + cause);
    }
    throw switch (status.code()) {
      case 2, 7 -> ImageException.malformed("the picture's data is corrupt" + cause);
      case 3, 4 ->
          ImageException.unsupported(
              "the installed libheif cannot handle this kind of picture" + cause);
      case NO_MEMORY -> NativeBuffer.exhausted();
      default ->
          name.contains("encode") || name.contains("write")
              ? new ImageException(Kind.PROVIDER_FAILED, "the picture could not be encoded" + cause)
              : ImageException.malformed("the picture cannot be decoded" + cause);
    };
  }

  /** Calls a function whose failure does no harm. */
  void attempt(String name, @Nullable Object... arguments) throws ImageException {
    statusCall.invoke(function(name), arguments);
  }

  private Function function(String name) {
    return functions.computeIfAbsent(name, same -> library.function("heif_" + name));
  }
}
