package dev.pixmount.benchmarks;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.fulcrumgenomics.jlibdeflate.LibdeflateDecompressor;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.concurrent.Callable;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;

/** No decoder, but the floor under one: it only inflates a PNG's image data. */
record InflateOnly(boolean libdeflate) implements Contender {
  @Override
  public Callable<Object> prepare(Job job, byte[] file) throws IOException {
    byte[] zlib = imageData(file);
    byte[] raw = Arrays.copyOfRange(zlib, 2, zlib.length - 4);
    int length;
    try (var in = new InflaterInputStream(new ByteArrayInputStream(zlib))) {
      length = in.readAllBytes().length;
    }
    if (libdeflate) {
      return () -> {
        try (var decompressor = new LibdeflateDecompressor()) {
          return decompressor.deflateDecompress(raw, length);
        }
      };
    }
    return () -> {
      var inflater = new Inflater(true);
      byte[] rows = new byte[length];
      inflater.setInput(raw);
      inflater.inflate(rows);
      inflater.end();
      return rows;
    };
  }

  private static byte[] imageData(byte[] png) {
    var data = new ByteArrayOutputStream();
    for (int at = 8; at + 12 <= png.length; ) {
      int length = ByteBuffer.wrap(png).getInt(at);
      if (new String(png, at + 4, 4, ISO_8859_1).equals("IDAT")) {
        data.write(png, at + 8, length);
      }
      at += 12 + length;
    }
    return data.toByteArray();
  }
}
