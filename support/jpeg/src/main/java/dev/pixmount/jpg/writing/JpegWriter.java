package dev.pixmount.jpg.writing;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pixmount.api.Frames;
import dev.pixmount.api.Image;
import dev.pixmount.api.ImageException;
import dev.pixmount.api.ImageInfo;
import dev.pixmount.api.Layout;
import dev.pixmount.api.Metadata;
import dev.pixmount.api.WriteOptions;
import dev.pixmount.common.metadata.PhotoshopResources;
import dev.pixmount.common.threads.SideJob;
import dev.pixmount.jpg.markers.Marker;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Writes a file: our metadata segments, then what a compressor made, in shorter codes. */
public final class JpegWriter {
  private static final int MAX_SIDE = 65_500;
  private static final long WORTH_TWO_CORES = 200_000;
  private static final int PROFILE_PIECE = Marker.MAX_BODY - Marker.PROFILE.length() - 2;

  private final OutputStream out;
  private final List<String> warnings = new ArrayList<>();

  private JpegWriter(OutputStream out) {
    this.out = out;
  }

  /** Does an encoder's work with a compressor, and returns the warnings. */
  public static List<String> write(
      Frames frames, OutputStream out, WriteOptions options, Compressor compressor)
      throws IOException {
    Image image = frames.next().orElseThrow();
    if (image.width() > MAX_SIDE || image.height() > MAX_SIDE) {
      throw ImageException.unsupported("JPEG cannot hold more than 65,500 pixels on a side");
    }
    Image plain = image.convert(Layout.of(image.layout().isGray(), false, 8));
    JpegOptions settings = JpegOptions.of(options);
    Recoder.RowCompressor part = (top, rows) -> compressor.compress(plain, top, rows, settings);
    boolean isLarge = (long) image.width() * image.height() >= WORTH_TWO_CORES;
    Recoder recoder =
        isLarge && !settings.progressive() && SideJob.mayHelp()
            ? Recoder.ofHalves(image.height(), part)
            : Recoder.ofWhole(image.height(), part);
    var writer = new JpegWriter(out);
    out.write(new byte[] {(byte) 0xff, (byte) Marker.SOI});
    writer.writeMetadata(frames.info().metadata());
    recoder.write(out);
    return writer.warnings;
  }

  /** What libjpeg takes outside the heap: for a progressive file it keeps every coefficient. */
  public static long compressorBytes(ImageInfo info, WriteOptions options) {
    return JpegOptions.of(options).progressive()
        ? 3L * Short.BYTES * info.width() * info.height()
        : 0;
  }

  /** The compressed file, which is seldom over half a byte a pixel, a copy, and its steps. */
  public static long heapBytes(ImageInfo info) {
    long pixels = (long) info.width() * info.height();
    return pixels + Math.min(3 * pixels, 2 * Integer.BYTES * CountedScan.MAX_STEPS);
  }

  private void writeMetadata(Metadata metadata) throws IOException {
    ByteBuffer jfif =
        ByteBuffer.allocate(9)
            .putShort((short) 0x0101)
            .put((byte) (metadata.horizontalDpi() > 0 ? 1 : 0));
    jfif.putChar(density(metadata.horizontalDpi())).putChar(density(metadata.verticalDpi()));
    out.write(Marker.segment(Marker.APP0, Marker.JFIF, jfif.array()));
    writeIfItFits("EXIF", Marker.APP1, Marker.EXIF + "\0", metadata.exif());
    writeIfItFits("XMP", Marker.APP1, Marker.XMP, metadata.xmp());
    writeProfile(metadata.profile().orElse(new byte[0]));
    writeIptc(metadata.iptc().map(PhotoshopResources::around).orElse(new byte[0]));
    Optional<byte[]> comment =
        Optional.ofNullable(metadata.text().get(Marker.COMMENT_KEYWORD))
            .map(text -> text.getBytes(UTF_8));
    writeIfItFits("the comment", Marker.COM, "", comment);
    if (metadata.text().size() > (comment.isPresent() ? 1 : 0)) {
      warnings.add("dropped text other than the comment, which jpeg cannot hold");
    }
  }

  private void writeIfItFits(String name, int marker, String label, Optional<byte[]> body)
      throws IOException {
    if (body.isPresent() && label.length() + body.get().length > Marker.MAX_BODY) {
      warnings.add("dropped " + name + ", which is too long for a jpeg segment");
    } else if (body.isPresent()) {
      out.write(Marker.segment(marker, label, body.get()));
    }
  }

  private void writeIptc(byte[] resources) throws IOException {
    int piece = Marker.MAX_BODY - Marker.PHOTOSHOP.length();
    for (int at = 0; at < resources.length; at += piece) {
      out.write(
          Marker.segment(
              Marker.APP13,
              Marker.PHOTOSHOP,
              Arrays.copyOfRange(resources, at, Math.min(resources.length, at + piece))));
    }
  }

  private void writeProfile(byte[] profile) throws IOException {
    int count = (profile.length + PROFILE_PIECE - 1) / PROFILE_PIECE;
    if (count > 255) {
      warnings.add("dropped the colour profile, which is too long for jpeg");
      return;
    }
    for (int i = 0; i < count; i++) {
      byte[] piece =
          Arrays.copyOfRange(
              profile, i * PROFILE_PIECE, Math.min(profile.length, (i + 1) * PROFILE_PIECE));
      out.write(Marker.segment(Marker.APP2, Marker.PROFILE + (char) (i + 1) + (char) count, piece));
    }
  }

  private static char density(double dpi) {
    return (char) Math.max(1, Math.min(0xffff, Math.round(dpi)));
  }

  /** The part that differs between the bundles. */
  public interface Compressor {
    /**
     * Turns so many rows of a grey or RGB image into a file that starts with SOI and a JFIF
     * segment. Two threads may call it at once.
     */
    byte[] compress(Image image, int top, int rows, JpegOptions settings) throws IOException;
  }
}
