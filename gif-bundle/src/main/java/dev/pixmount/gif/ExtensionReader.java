package dev.pixmount.gif;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.pixmount.api.Input;
import dev.pixmount.api.Metadata;
import dev.pixmount.common.metadata.MetadataQuota;
import dev.pixmount.common.text.CommentText;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads extension blocks (sections 23 to 26), and keeps what they say. */
final class ExtensionReader {
  private final Input input;
  private final SubBlockReader in;
  private final List<String> comments = new ArrayList<>();
  private final Set<String> unread = new LinkedHashSet<>();
  private @Nullable Control control;
  private Metadata metadata = Metadata.none();
  private int loopCount = 1;
  private final MetadataQuota quota;

  ExtensionReader(Input input, SubBlockReader in) {
    this.input = input;
    this.in = in;
    quota = new MetadataQuota(input);
  }

  void read() throws IOException {
    int label = in.unsignedByte();
    if (label == Block.COMMENT) {
      comments.add(CommentText.decode(content(false)));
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
    return metadata
        .withUnread(List.copyOf(unread))
        .withText(
            comments.isEmpty()
                ? Map.of()
                : Map.of(Block.COMMENT_KEYWORD, String.join("\n", comments)));
  }

  private void readApplication(String name) throws IOException {
    switch (name) {
      case Block.LOOP, Block.OTHER_LOOP -> readLoop();
      case Block.PROFILE -> metadata = metadata.withProfile(content(false));
      case Block.XMP -> {
        byte[] packet = content(true);
        if (packet.length == 0) {
          return;
        }
        metadata =
            metadata.withXmp(
                Arrays.copyOf(packet, Math.max(0, packet.length - Block.XMP_RAMP_BYTES)));
      }
      default -> {
        unread.add("an application's extension in the GIF");
        in.skipAll();
      }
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

  /** Measures ahead first, so that a refusal has the true size and nothing is held for it. */
  private byte[] content(boolean xmp) throws IOException {
    var ahead = new SubBlockReader(input.open());
    ahead.skip(in.position());
    long length = ahead.skipAll();
    if (!xmp) {
      quota.take(length);
    } else if (!quota.takeXmp(length)) {
      unread.add(MetadataQuota.skippedXmp());
      in.skipAll();
      return new byte[0];
    }
    var content = new ByteArrayOutputStream();
    for (byte[] block = in.next(); block.length > 0; block = in.next()) {
      if (xmp) {
        content.write(block.length);
      }
      content.writeBytes(block);
    }
    return content.toByteArray();
  }
}
