package dev.pixmount.benchmarks.sharp;

import dev.pixmount.api.Image;
import dev.pixmount.api.ImageRegistry;
import dev.pixmount.api.Layout;
import dev.pixmount.api.Option;
import dev.pixmount.api.ReadOptions;
import dev.pixmount.api.Source;
import dev.pixmount.api.WriteOptions;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/**
 * Makes the inputs from a folder's photos: three of each sort, which differ in content, size,
 * encoder and quality. A large picture is a mosaic, so that it has real detail at its own
 * resolution.
 */
final class UploadMaker {
  private static final int[][] LARGE = {{4032, 3024}, {3000, 4000}, {4624, 2600}};
  private static final int[][] MEDIUM = {{2048, 1536}, {1440, 2160}, {2304, 1296}};

  private final ImageRegistry registry;
  private final Sharp sharp;
  private final Vips vips;
  private final List<Image> photos = new ArrayList<>();
  private final List<byte[]> screenshots;
  private final Map<Sort, List<byte[]>> made = new EnumMap<>(Sort.class);

  UploadMaker(
      ImageRegistry registry,
      Sharp sharp,
      Vips vips,
      List<byte[]> photoFiles,
      List<byte[]> screenshots)
      throws IOException {
    this.registry = registry;
    this.sharp = sharp;
    this.vips = vips;
    this.screenshots = screenshots;
    for (byte[] file : photoFiles) {
      photos.add(registry.create(Source.of(file)).convert(Layout.RGB));
    }
  }

  List<byte[]> of(Sort sort) throws IOException {
    if (!made.containsKey(sort)) {
      made.put(sort, List.of(make(sort, 0), make(sort, 1), make(sort, 2)));
    }
    return made.get(sort);
  }

  /** A PNG of 240 by 120 pixels: a piece of a photo that fades in from left to right. */
  byte[] watermark() throws IOException {
    Image mark = mosaic(240, 120, 0).convert(Layout.RGBA);
    for (int i = 0; i < mark.width() * mark.height(); i++) {
      mark.pixels()[4 * i + 3] = (byte) (i % mark.width());
    }
    return ours(mark, "png", WriteOptions.defaults());
  }

  private byte[] make(Sort sort, int variant) throws IOException {
    if (sort == Sort.SCREENSHOT) {
      byte[] file = screenshots.get(variant % screenshots.size());
      return variant == 0
          ? file
          : png(
              registry.create(Source.of(file)).convert(variant == 1 ? Layout.RGB : Layout.RGBA),
              variant);
    }
    int[] size = (sort.isLarge() ? LARGE : MEDIUM)[variant];
    Image picture = mosaic(size[0], size[1], List.of(Sort.values()).indexOf(sort) + 2 * variant);
    String quality = "\"quality\":" + (92 - 7 * variant);
    return switch (sort) {
      case PNG -> png(picture, variant);
      case WEBP -> sharp.convert(ours(picture, "png", WriteOptions.defaults()), "webp", quality);
      case DISPLAY_P3 ->
          sharp.convert(
              ours(picture, "png", WriteOptions.defaults()),
              "jpeg",
              quality + ",\"profile\":\"p3\"");
      case AVIF -> avif(picture, variant);
      case LZW_TIFF -> tiff(picture, variant);
      case PHONE_HEIC -> heic(picture, variant);
      default -> jpeg(picture, variant, sort == Sort.PROGRESSIVE_JPEG);
    };
  }

  /** libjpeg-turbo at 92 with full chroma, mozjpeg at 85, and the JDK's libjpeg at 75. */
  private byte[] jpeg(Image picture, int variant, boolean progressive) throws IOException {
    if (variant == 0) {
      return ours(
          picture,
          "jpeg",
          WriteOptions.defaults().withQuality(92).with(Option.flag("progressive"), progressive));
    } else if (variant == 1) {
      return sharp.convert(
          ours(picture, "png", WriteOptions.defaults()),
          "jpeg",
          "\"quality\":85,\"progressive\":" + progressive);
    }
    return byImageIo(picture, "jpeg", progressive);
  }

  /** libvips with adaptive filters, ImageIO, and our own encoder. */
  private byte[] png(Image picture, int variant) throws IOException {
    byte[] own = ours(picture, "png", WriteOptions.defaults());
    return variant == 0
        ? sharp.convert(own, "png", "\"adaptiveFiltering\":true")
        : variant == 1 ? byImageIo(picture, "png", false) : own;
  }

  /** sharp with full chroma, as is its default, sharp with 4:2:0, and our own encoder. */
  private byte[] avif(Image picture, int variant) throws IOException {
    return variant == 2
        ? ours(picture, "avif", WriteOptions.defaults())
        : sharp.convert(
            ours(picture, "png", WriteOptions.defaults()),
            "avif",
            "\"effort\":2"
                + (variant == 0 ? "" : ",\"quality\":65,\"chromaSubsampling\":\"4:2:0\""));
  }

  /** libtiff's strips with a predictor, the JDK's without one, and libtiff's tiles. */
  private byte[] tiff(Image picture, int variant) throws IOException {
    return variant == 1
        ? byImageIo(picture, "tiff", false)
        : sharp.convert(
            ours(picture, "png", WriteOptions.defaults()),
            "tiff",
            "\"compression\":\"lzw\",\"tile\":" + (variant == 2));
  }

  /** The first is like an iPhone's: turned, in Display P3, and with a thumbnail of 320 pixels. */
  private byte[] heic(Image picture, int variant) throws IOException {
    int quality = 50 - 4 * variant;
    List<byte[]> tiles = new ArrayList<>();
    for (int top = 0; top < picture.height(); top += PhoneHeic.TILE) {
      for (int left = 0; left < picture.width(); left += PhoneHeic.TILE) {
        tiles.add(
            vips.heic(ours(tile(picture, left, top), "png", WriteOptions.defaults()), quality));
      }
    }
    int side = variant == 0 ? 320 : 512;
    Image small = registry.create(Source.of(picture), ReadOptions.thumbnail(side, side));
    byte[] thumbnail = ours(small, "png", WriteOptions.defaults());
    byte[] profile =
        variant == 0
            ? registry
                .probe(Source.of(sharp.convert(thumbnail, "jpeg", "\"profile\":\"p3\"")))
                .metadata()
                .profile()
                .orElseThrow()
            : new byte[0];
    return new PhoneHeic(
            picture.width(),
            picture.height(),
            vips.heic(thumbnail, quality),
            tiles,
            profile,
            variant == 0 ? 3 : 0)
        .file();
  }

  /** What lies beyond the picture is black. */
  private static Image tile(Image picture, int left, int top) {
    int side = PhoneHeic.TILE;
    byte[] pixels = new byte[3 * side * side];
    int length = 3 * Math.min(side, picture.width() - left);
    for (int y = 0; y < Math.min(side, picture.height() - top); y++) {
      System.arraycopy(
          picture.pixels(), 3 * ((top + y) * picture.width() + left), pixels, 3 * y * side, length);
    }
    return Image.of(side, side, Layout.RGB, pixels);
  }

  private byte[] ours(Image picture, String format, WriteOptions options) throws IOException {
    var out = new ByteArrayOutputStream();
    registry.write(picture, format, out, options);
    return out.toByteArray();
  }

  private static byte[] byImageIo(Image picture, String format, boolean progressive)
      throws IOException {
    var bytes = new ByteArrayOutputStream();
    ImageWriter writer = ImageIO.getImageWritersByFormatName(format).next();
    try (var out = new MemoryCacheImageOutputStream(bytes)) {
      ImageWriteParam settings = writer.getDefaultWriteParam();
      if (format.equals("tiff")) {
        settings.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
        settings.setCompressionType("LZW");
      } else {
        settings.setProgressiveMode(
            progressive ? ImageWriteParam.MODE_DEFAULT : ImageWriteParam.MODE_DISABLED);
      }
      writer.setOutput(out);
      writer.write(null, new IIOImage(picture.toBufferedImage(), null, null), settings);
    } finally {
      writer.dispose();
    }
    return bytes.toByteArray();
  }

  private Image mosaic(int width, int height, int firstPhoto) {
    byte[] pixels = new byte[3 * width * height];
    int next = firstPhoto;
    for (int left = 0, columns; left < width; left += columns) {
      columns = Math.min(width - left, photos.stream().mapToInt(Image::width).min().orElseThrow());
      for (int top = 0; top < height; ) {
        Image photo = photos.get(next++ % photos.size());
        for (int y = 0; y < photo.height() && top < height; y++, top++) {
          System.arraycopy(
              photo.pixels(), 3 * y * photo.width(), pixels, 3 * (top * width + left), 3 * columns);
        }
      }
    }
    return Image.of(width, height, Layout.RGB, pixels);
  }

  /** The large ones have 12 megapixels, and the other photos 3. */
  enum Sort {
    LARGE_JPEG,
    JPEG,
    PROGRESSIVE_JPEG,
    PNG,
    SCREENSHOT,
    WEBP,
    DISPLAY_P3,
    AVIF,
    LZW_TIFF,
    PHONE_HEIC;

    boolean isLarge() {
      return this == LARGE_JPEG || this == DISPLAY_P3 || this == LZW_TIFF || this == PHONE_HEIC;
    }
  }
}
