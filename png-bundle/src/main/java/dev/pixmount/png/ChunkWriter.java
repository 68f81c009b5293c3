package dev.pixmount.png;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.stream.Stream;
import java.util.zip.CRC32;

/** Frames chunks with their length and checksum, and numbers those of an animation. */
final class ChunkWriter {
  private final OutputStream out;
  private int sequence;

  ChunkWriter(OutputStream out) {
    this.out = out;
  }

  void signature() throws IOException {
    out.write(ByteBuffer.allocate(8).putLong(Chunk.SIGNATURE).array());
  }

  void frameControl(FrameControl frame) throws IOException {
    write(Chunk.FRAME, frame.toBytes(sequence++));
  }

  void write(String type, byte[]... parts) throws IOException {
    var head = new ByteArrayOutputStream();
    head.writeBytes(type.getBytes(ISO_8859_1));
    if (type.equals(Chunk.FRAME_DATA)) {
      head.writeBytes(bytes(sequence++));
    }
    out.write(bytes(head.size() - 4 + Stream.of(parts).mapToInt(part -> part.length).sum()));
    var crc = new CRC32();
    crc.update(head.toByteArray());
    head.writeTo(out);
    for (byte[] part : parts) {
      crc.update(part);
      out.write(part);
    }
    out.write(bytes((int) crc.getValue()));
  }

  static byte[] bytes(int value) {
    return ByteBuffer.allocate(4).putInt(value).array();
  }
}
