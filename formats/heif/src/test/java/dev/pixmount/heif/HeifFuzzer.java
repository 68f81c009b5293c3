package dev.pixmount.heif;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pixmount.api.ImageException;
import dev.pixmount.api.ImageException.Kind;
import dev.pixmount.heif.container.Codec;
import dev.pixmount.heif.container.HeifFile;
import dev.pixmount.heif.container.Picture;
import dev.pixmount.testkit.MemoryInput;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The Jazzer target, for the parser alone. It also builds files of the input, to reach deep boxes.
 */
public final class HeifFuzzer {
  private static final List<String> ITEMS = List.of("av01", "hvc1", "grid", "iden", "Exif", "mime");
  private static final List<String> PROPERTIES =
      List.of("av1C", "hvcC", "clap", "irot", "imir", "colr", "auxC", "ispe", "lsel", "a1op");
  private static final List<String> REFERENCES = List.of("dimg", "auxl", "cdsc", "prem", "thmb");
  private static final byte[] HEVC_CONFIGURATION = HevcBytes.gray(64, 64).configuration();

  private HeifFuzzer() {}

  public static void fuzzerTestOneInput(byte[] data) throws IOException {
    parse(data);
    parseAsCodedData(data);
    var file = new HeifBytes();
    List<byte[]> boxes = new ArrayList<>();
    for (int at = 0; at + 2 <= Math.min(data.length, 1024); at += 2 + (data[at + 1] & 0x3f)) {
      byte[] body = Arrays.copyOfRange(data, at + 2, at + 2 + (data[at + 1] & 0x3f));
      int choice = data[at] & 0x3f;
      switch (data[at] >> 6) {
        case 0 -> boxes.add(HeifBytes.box(PROPERTIES.get(choice % PROPERTIES.size()), body));
        case 1 ->
            file.reference(
                REFERENCES.get(body.length % REFERENCES.size()),
                1 + (choice >> 2 & 3),
                1 + (choice >> 4));
        default -> {
          boxes.add(HeifBytes.size(16, 16));
          file.item(ITEMS.get(choice % ITEMS.size()), body, boxes.toArray(byte[][]::new));
          boxes.clear();
        }
      }
    }
    byte[] built = file.end();
    parse(built);
    if (data.length > 2) {
      built[ByteBuffer.wrap(data).getChar(data.length - 3) % built.length] = data[data.length - 1];
      parse(built);
    }
  }

  /** Behind valid headers, and in place of a sequence header. */
  private static void parseAsCodedData(byte[] data) throws IOException {
    byte[] frames = HeifBytes.join(List.of(Av1Bytes.sequence(16, 16, 1), data));
    parse(new HeifBytes().item("av01", frames, Av1Bytes.CONFIGURATION).end());
    parse(new HeifBytes().item("av01", data, Av1Bytes.CONFIGURATION).end());
    byte[] unit = HeifBytes.join(List.of(HeifBytes.ints(data.length), data));
    parse(new HeifBytes().item("hvc1", unit, HEVC_CONFIGURATION).end());
  }

  private static void parse(byte[] file) throws IOException {
    for (Codec codec : Codec.values()) {
      try {
        HeifFile read = HeifFile.read(new MemoryInput(file), codec);
        for (Picture.Coded tile : read.picture().colors().picture().tiles()) {
          assertThat(read.load(tile).pixels()).isPositive();
        }
        read.thumbnail(16)
            .ifPresent(small -> assertThat(small.width()).isLessThan(read.info().width()));
      } catch (ImageException refused) {
        assertThat(refused.kind()).isNotEqualTo(Kind.PROVIDER_FAILED);
      }
    }
  }
}
