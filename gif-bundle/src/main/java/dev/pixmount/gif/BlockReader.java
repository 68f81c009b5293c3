package dev.pixmount.gif;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.pixmount.api.ImageException;
import dev.pixmount.api.Input;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Optional;

/** Walks a GIF from one image to the next. */
final class BlockReader {
  private final Input input;
  private final SubBlockReader in;
  private final ExtensionReader extensions;
  private final Area screen;
  private final ByteBuffer globalTable;
  private boolean sawTrailer;

  BlockReader(Input input) throws IOException {
    this.input = input;
    in = new SubBlockReader(input.open());
    extensions = new ExtensionReader(input, in);
    if (!new String(in.bytes(6), ISO_8859_1).startsWith("GIF8")) {
      throw ImageException.malformed("the file does not start as a GIF does");
    }
    screen = new Area(0, 0, in.word(), in.word());
    int flags = in.unsignedByte();
    in.word(); // the background colour and the pixel aspect ratio, which browsers ignore
    globalTable = colorTable(flags, ByteBuffer.allocate(0));
  }

  /** Reads up to the next image's data, which the caller then reads or skips. */
  Optional<Descriptor> nextImage() throws IOException {
    while (true) {
      input.checkpoint();
      switch (in.byteOrEnd()) {
        case Block.IMAGE -> {
          return Optional.of(readDescriptor());
        }
        case Block.EXTENSION -> extensions.read();
        case 0 -> {} // some encoders write a terminator too many
        case -1 -> {
          if (extensions.announcesImage()) {
            throw SubBlockReader.cutOff();
          }
          return Optional.empty();
        }
        case Block.TRAILER -> {
          sawTrailer = true;
          return Optional.empty();
        }
        default -> { // browsers stop here too
          input.warn("the GIF has a stray byte in place of a block; the rest was ignored");
          sawTrailer = true;
          return Optional.empty();
        }
      }
    }
  }

  SubBlockReader data() {
    return in;
  }

  ExtensionReader extensions() {
    return extensions;
  }

  Area screen() {
    return screen;
  }

  boolean sawTrailer() {
    return sawTrailer;
  }

  private Descriptor readDescriptor() throws IOException {
    var area = new Area(in.word(), in.word(), in.word(), in.word());
    int flags = in.unsignedByte();
    ByteBuffer table = colorTable(flags, globalTable);
    return new Descriptor(
        area, (flags & 0x40) != 0, table, extensions.takeControl(), in.unsignedByte());
  }

  private ByteBuffer colorTable(int flags, ByteBuffer otherwise) throws IOException {
    return (flags & 0x80) == 0 ? otherwise : ByteBuffer.wrap(in.bytes(3 << ((flags & 7) + 1)));
  }
}
