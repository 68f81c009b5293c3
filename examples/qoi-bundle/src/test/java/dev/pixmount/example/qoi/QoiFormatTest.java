package dev.pixmount.example.qoi;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.pixmount.api.Creator;
import dev.pixmount.api.Frames;
import dev.pixmount.api.Image;
import dev.pixmount.api.WriteOptions;
import dev.pixmount.testkit.FormatContract;
import dev.pixmount.testkit.MemoryInput;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;

class QoiFormatTest extends FormatContract {
  @Override
  protected Creator creator() {
    return new QoiFormat();
  }

  @Test
  void everyKindOfChunkIsReadAndWritten() throws IOException {
    HexFormat hex = HexFormat.ofDelimiter(" ");
    String header = "71 6f 69 66 00 00 00 07 00 00 00 01 04 00";
    String chunks = "fe 0a 14 1e 76 aa 79 ff 01 02 03 04 c1 09";
    byte[] file = hex.parseHex(header + " " + chunks + " 00 00 00 00 00 00 00 01");

    Image image = creator().create(new MemoryInput(file));
    assertEquals(
        "0a 14 1e ff 0b 13 1e ff 14 1d 29 ff 01 02 03 04 01 02 03 04 01 02 03 04 0a 14 1e ff",
        hex.formatHex(image.pixels()));
    var out = new ByteArrayOutputStream();
    new QoiFormat().encode(Frames.of(image), out, WriteOptions.defaults());
    assertArrayEquals(file, out.toByteArray());
  }
}
