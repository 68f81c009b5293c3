package dev.pixmount.benchmarks;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The kinds of picture that the jobs need, and how to tell them in a folder. */
enum Kind {
  LARGEST_JPEG,
  BASELINE_JPEG,
  PROGRESSIVE_JPEG,
  PNG_PHOTO,
  PNG_SCREENSHOT,
  GIF;

  /** A PNG that needs more than this share of a byte for each pixel counts as a photo. */
  private static final double PHOTO_BYTES = 0.7;

  List<byte[]> in(Path folder) throws IOException {
    List<byte[]> found = new ArrayList<>();
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
        byte[] bytes = Files.readAllBytes(file);
        if (of(bytes).equals(Optional.of(this == LARGEST_JPEG ? BASELINE_JPEG : this))) {
          found.add(bytes);
        }
      }
    }
    return this == LARGEST_JPEG
        ? found.stream().max(Comparator.comparingLong(Kind::jpegPixels)).stream().toList()
        : found;
  }

  private static Optional<Kind> of(byte[] file) {
    ByteBuffer bytes = ByteBuffer.wrap(file);
    return switch (file.length < 32 ? 0 : bytes.getChar(0)) {
      case 0xffd8 ->
          Optional.of(
              file[frameHeader(bytes) + 1] == (byte) 0xc2 ? PROGRESSIVE_JPEG : BASELINE_JPEG);
      case 0x8950 ->
          Optional.of(
              file.length > PHOTO_BYTES * bytes.getInt(16) * bytes.getInt(20)
                  ? PNG_PHOTO
                  : PNG_SCREENSHOT);
      case 0x4749 -> Optional.of(GIF);
      default -> Optional.empty();
    };
  }

  private static long jpegPixels(byte[] file) {
    ByteBuffer bytes = ByteBuffer.wrap(file);
    return (long) bytes.getChar(frameHeader(bytes) + 5) * bytes.getChar(frameHeader(bytes) + 7);
  }

  private static int frameHeader(ByteBuffer jpeg) {
    int at = 2;
    while (jpeg.getChar(at) < 0xffc0 || jpeg.getChar(at) > 0xffc2) {
      at += 2 + jpeg.getChar(at + 2);
    }
    return at;
  }
}
