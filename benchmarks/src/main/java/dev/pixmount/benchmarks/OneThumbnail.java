package dev.pixmount.benchmarks;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import net.coobird.thumbnailator.Thumbnails;

/** The one-class Thumbnailator program that the thumbnail command is held against. */
final class OneThumbnail {
  private OneThumbnail() {}

  public static void main(String[] arguments) throws IOException {
    Thumbnails.of(new File(arguments[0]))
        .size(Job.THUMBNAIL_SIZE, Job.THUMBNAIL_SIZE)
        .toFile(arguments[1]);
  }

  static byte[] of(InputStream photo) throws IOException {
    var out = new ByteArrayOutputStream();
    Thumbnails.of(photo)
        .size(Job.THUMBNAIL_SIZE, Job.THUMBNAIL_SIZE)
        .outputFormat("jpg")
        .toOutputStream(out);
    return out.toByteArray();
  }
}
