package dev.pixmount.common.color;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Writes a version 4 display profile from a curve and primaries. The same input gives the same
 * bytes.
 */
@SuppressWarnings("ByteBufferBackingArray") // every buffer here is allocated here
public final class ProfileBuilder {
  private final Map<String, byte[]> tags = new LinkedHashMap<>();
  private byte[] curve = parametric(3, 2.4, 1 / 1.055, 0.055 / 1.055, 1 / 12.92, 0.04045);

  /** Starts a profile with sRGB's curve. */
  public ProfileBuilder(String description) {
    tags.put("desc", text(description));
    tags.put("cprt", text("No copyright"));
    tags.put("wtpt", numbers("XYZ ", Primaries.D50.stream().mapToDouble(value -> value)));
  }

  /** Makes the curve a plain power. */
  public ProfileBuilder gamma(double exponent) {
    curve = parametric(0, exponent);
    return this;
  }

  /** Adds a tag whose type has the tag's own name. */
  public ProfileBuilder tag(String name, byte[] content) {
    tags.put(name, start(name, content.length).put(content).array());
    return this;
  }

  /** The profile for grey samples. */
  public byte[] gray() {
    tags.put("kTRC", curve);
    return build("GRAY");
  }

  /** The profile for RGB samples. */
  public byte[] rgb(Primaries primaries) {
    Matrix adaptation = primaries.adaptation();
    Matrix toD50 = primaries.toD50();
    tags.put(
        "chad",
        numbers("sf32", IntStream.range(0, 9).mapToDouble(i -> adaptation.at(i / 3, i % 3))));
    for (int c = 0; c < 3; c++) {
      tags.put(
          "rgb".charAt(c) + "XYZ",
          numbers("XYZ ", DoubleStream.of(toD50.at(0, c), toD50.at(1, c), toD50.at(2, c))));
      tags.put("rgb".charAt(c) + "TRC", curve);
    }
    return build("RGB ");
  }

  private byte[] build(String space) {
    int at = IccTags.TABLE + Integer.BYTES + IccTags.ENTRY_BYTES * tags.size();
    ByteBuffer profile =
        ByteBuffer.allocate(at + tags.values().stream().mapToInt(ProfileBuilder::padded).sum());
    profile.putInt(0, profile.capacity()).putInt(8, 0x04400000);
    profile.put(12, ("mntr" + space + "XYZ ").getBytes(ISO_8859_1));
    profile.putShort(24, (short) 2026).putShort(26, (short) 1).putShort(28, (short) 1);
    profile.putInt(36, IccTags.code("acsp")).position(68);
    Primaries.D50.forEach(value -> profile.putInt(fixed(value)));
    profile.position(IccTags.TABLE).putInt(tags.size());
    for (Map.Entry<String, byte[]> tag : tags.entrySet()) {
      profile.putInt(IccTags.code(tag.getKey())).putInt(at).putInt(tag.getValue().length);
      profile.put(at, tag.getValue());
      at += padded(tag.getValue());
    }
    return profile.array();
  }

  private static byte[] parametric(int function, double... parameters) {
    ByteBuffer tag = start("para", 4 + 4 * parameters.length).putInt(function << 16);
    Arrays.stream(parameters).forEach(value -> tag.putInt(fixed(value)));
    return tag.array();
  }

  private static byte[] numbers(String type, DoubleStream values) {
    int[] fixed = values.mapToInt(ProfileBuilder::fixed).toArray();
    ByteBuffer tag = start(type, 4 * fixed.length);
    tag.asIntBuffer().put(fixed);
    return tag.array();
  }

  private static byte[] text(String words) {
    byte[] wide = words.getBytes(StandardCharsets.UTF_16BE);
    ByteBuffer tag =
        start("mluc", 20 + wide.length).putInt(1).putInt(12).putInt(IccTags.code("enUS"));
    return tag.putInt(wide.length).putInt(28).put(wide).array();
  }

  private static ByteBuffer start(String type, int length) {
    return ByteBuffer.allocate(8 + length).putInt(IccTags.code(type)).putInt(0);
  }

  private static int fixed(double value) {
    return (int) Math.round(value * 0x10000);
  }

  private static int padded(byte[] tag) {
    return (tag.length + 3) & ~3;
  }
}
