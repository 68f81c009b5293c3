package dev.pixmount.heif;

import com.sun.jna.Function;
import com.sun.jna.Native;
import com.sun.jna.Pointer;
import dev.pixmount.api.ImageException;
import dev.pixmount.natives.NativeBuffer;
import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;

/**
 * Calls functions that return a {@code heif_error}: a struct of a code, a subcode and a message.
 *
 * <p>JNA's {@code Structure} would pin this bundle's class loader. The call beneath it takes only
 * the struct's description for libffi, which is built here.
 */
final class StatusCall {
  // Places in one buffer: the result, two of libffi's ffi_type, and the list of the struct's
  // fields.
  private static final int MESSAGE = 8;
  private static final int STRUCT = 16;
  private static final int WORD = 40;
  private static final int FIELDS = 64;
  private static final int SIZE = 88;

  private static final short FFI_TYPE_UINT64 = 11;
  private static final short FFI_TYPE_STRUCT = 13;

  private final Method invokeStructure;

  StatusCall() {
    try {
      invokeStructure =
          Native.class.getDeclaredMethod(
              "invokeStructure",
              Function.class,
              long.class,
              int.class,
              Object[].class,
              long.class,
              long.class);
      invokeStructure.setAccessible(true);
    } catch (NoSuchMethodException e) {
      throw new LinkageError("this version of JNA does not fit", e);
    }
  }

  /** The arguments are numbers, pointers, arrays of numbers or null. */
  Status invoke(Function function, @Nullable Object[] arguments) throws ImageException {
    try (var buffer = new NativeBuffer(SIZE)) {
      Pointer memory = buffer.pointer();
      long address = Pointer.nativeValue(memory);
      // Every 64-bit convention returns two ints and a pointer as it does two words.
      describe(memory.share(WORD), 8, FFI_TYPE_UINT64, 0);
      describe(memory.share(STRUCT), 16, FFI_TYPE_STRUCT, address + FIELDS);
      memory.write(FIELDS, new long[] {address + WORD, address + WORD}, 0, 2);
      invokeStructure.invoke(
          null,
          function,
          Pointer.nativeValue(function),
          Function.C_CONVENTION,
          arguments,
          address,
          address + STRUCT);
      int code = memory.getInt(0);
      Pointer text = code == 0 ? null : memory.getPointer(MESSAGE);
      String message = text == null ? "" : text.getString(0, "UTF-8");
      return new Status(code, memory.getInt(4), message.strip().replaceAll("\\s+", " "));
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("JNA could not call libheif", e);
    }
  }

  private static void describe(Pointer type, long size, short kind, long fields) {
    type.setLong(0, size);
    type.setShort(8, (short) 8); // the alignment
    type.setShort(10, kind);
    type.setLong(16, fields);
  }

  /** A code of 0 is success. */
  record Status(int code, int subcode, String message) {}
}
