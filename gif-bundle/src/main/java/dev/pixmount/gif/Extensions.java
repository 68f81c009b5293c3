package dev.pixmount.gif;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pixmount.api.Input;
import dev.pixmount.api.Limit;
import dev.pixmount.api.Metadata;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads extension blocks (sections 23 to 26), and keeps what they say. */
final class Extensions {
  private final Input input;
  private final SubBlocks in;
  private final List<String> comments = new ArrayList<>();
  private @Nullable Control control;
  private Metadata metadata = Metadata.none();
  private int loopCount = 1;
  private long metadataBytes;

  Extensions(Input input, SubBlocks in) {
    this.input = input;
    this.in = in;
  }

  void read() throws IOException {
    int label = in.unsignedByte();
    if (label == Block.COMMENT) {
      comments.add(text(content(false)));
      return;
    }
    byte[] first = in.next();
    if (first.length == 0) {
      return;
    }
    if (label == Block.APPLICATION) {
      readApplication(new String(first, ISO_8859_1));
      return;
    }
    if (label == Block.GRAPHIC_CONTROL && first.length >= 4) {
      control = Control.parse(first);
    } else if (label == Block.PLAIN_TEXT) {
      control = null; // it was meant for this text, which no browser draws
    }
    in.skipAll();
  }

  /** Whether a control block is waiting for its image. */
  boolean announcesImage() {
    return control != null;
  }

  Control takeControl() {
    Control taken = control == null ? Control.ABSENT : control;
    control = null;
    return taken;
  }

  int loopCount() {
    return loopCount;
  }

  Metadata metadata() {
    return comments.isEmpty()
        ? metadata
        : metadata.withText(Map.of(Block.COMMENT_KEYWORD, String.join("\n", comments)));
  }

  private void readApplication(String name) throws IOException {
    switch (name) {
      case Block.LOOP, Block.OTHER_LOOP -> readLoop();
      case Block.PROFILE -> metadata = metadata.withProfile(content(false));
      case Block.XMP -> {
        byte[] packet = content(true);
        metadata =
            metadata.withXmp(
                Arrays.copyOf(packet, Math.max(0, packet.length - Block.XMP_RAMP_BYTES)));
      }
      default -> in.skipAll();
    }
  }

  /** The file counts repeats after the first play; the API counts all plays. */
  private void readLoop() throws IOException {
    for (byte[] block = in.next(); block.length > 0; block = in.next()) {
      if (block.length >= 3 && block[0] == 1) {
        int repeats = (block[1] & 0xff) | (block[2] & 0xff) << 8;
        loopCount = repeats == 0 ? 0 : repeats + 1;
      }
    }
  }

  private byte[] content(boolean withLengths) throws IOException {
    var content = new ByteArrayOutputStream();
    metadataBytes += 64; // so that a flood of empty blocks reaches the limit too
    byte[] block;
    do {
      block = in.next();
      metadataBytes += block.length;
      input.check(Limit.METADATA_BYTES, metadataBytes);
      if (withLengths && block.length > 0) {
        content.write(block.length);
      }
      content.writeBytes(block);
    } while (block.length > 0);
    return content.toByteArray();
  }

  /** Comments are meant to be ASCII; in practice they are UTF-8, or else Latin-1. */
  private static String text(byte[] bytes) {
    String text = new String(bytes, UTF_8);
    return Arrays.equals(text.getBytes(UTF_8), bytes) ? text : new String(bytes, ISO_8859_1);
  }
}
