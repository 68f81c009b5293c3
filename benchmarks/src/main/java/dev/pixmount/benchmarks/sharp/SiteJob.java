package dev.pixmount.benchmarks.sharp;

import dev.pixmount.api.Filter;
import dev.pixmount.api.Gravity;
import dev.pixmount.api.ReadOptions;
import dev.pixmount.api.Source;

/** What a site does with an upload. The first nine make up the mean. */
enum SiteJob {
  LARGE_JPEG_TO_256(UploadMaker.Sort.LARGE_JPEG, 256, "jpeg"),
  LARGE_JPEG_TO_800(UploadMaker.Sort.LARGE_JPEG, 800, "jpeg"),
  LARGE_JPEG_TO_1600(UploadMaker.Sort.LARGE_JPEG, 1600, "jpeg"),
  JPEG_TO_400(UploadMaker.Sort.JPEG, 400, "jpeg"),
  JPEG_TO_1200(UploadMaker.Sort.JPEG, 1200, "jpeg"),
  PROGRESSIVE_TO_400(UploadMaker.Sort.PROGRESSIVE_JPEG, 400, "jpeg"),
  PNG_TO_400_JPEG(UploadMaker.Sort.PNG, 400, "jpeg"),
  PNG_TO_1200_PNG(UploadMaker.Sort.PNG, 1200, "png"),
  SCREENSHOT_TO_800_PNG(UploadMaker.Sort.SCREENSHOT, 800, "png"),
  WEBP_TO_800_JPEG(UploadMaker.Sort.WEBP, 800, "jpeg"),
  JPEG_TO_800_WEBP(UploadMaker.Sort.JPEG, 800, "webp"),
  LARGE_JPEG_COVER_400(UploadMaker.Sort.LARGE_JPEG, 400, "jpeg"),
  DISPLAY_P3_TO_800(UploadMaker.Sort.DISPLAY_P3, 800, "jpeg"),
  FILTER_BLUR_800(UploadMaker.Sort.JPEG, 800, "jpeg"),
  FILTER_SHARPEN_800(UploadMaker.Sort.JPEG, 800, "jpeg"),
  FILTER_WATERMARK_800(UploadMaker.Sort.JPEG, 800, "jpeg"),
  SMART_COVER_400(UploadMaker.Sort.LARGE_JPEG, 400, "jpeg"),
  JPEG_BANNER_1200(UploadMaker.Sort.JPEG, 1200, "jpeg"),
  SMART_BANNER_1200(UploadMaker.Sort.JPEG, 1200, "jpeg"),
  AVIF_TO_400_JPEG(UploadMaker.Sort.AVIF, 400, "jpeg"),
  LZW_TIFF_TO_800_JPEG(UploadMaker.Sort.LZW_TIFF, 800, "jpeg"),
  HEIC_TO_256_VS_VIPS(UploadMaker.Sort.PHONE_HEIC, 256, "jpeg"),
  HEIC_TO_800_VS_VIPS(UploadMaker.Sort.PHONE_HEIC, 800, "jpeg");

  static final int QUALITY = 80;

  private final UploadMaker.Sort sort;
  private final int size;
  private final String format;

  SiteJob(UploadMaker.Sort sort, int size, String format) {
    this.sort = sort;
    this.size = size;
    this.format = format;
  }

  UploadMaker.Sort sort() {
    return sort;
  }

  int size() {
    return size;
  }

  int height() {
    return this == JPEG_BANNER_1200 || this == SMART_BANNER_1200 ? size / 3 : size;
  }

  String format() {
    return format;
  }

  boolean covers() {
    return this == LARGE_JPEG_COVER_400 || this == SMART_COVER_400 || height() != size;
  }

  /** Whether the result is the whole picture, only smaller, so that its quality can be rated. */
  boolean onlyShrinks() {
    return !covers() && operation().isEmpty();
  }

  /** The name under which {@code peer.js} knows the same operation, if there is one. */
  String operation() {
    return switch (this) {
      case FILTER_BLUR_800 -> "blur";
      case FILTER_SHARPEN_800 -> "sharpen";
      case FILTER_WATERMARK_800 -> "watermark";
      case SMART_COVER_400, SMART_BANNER_1200 -> "smart";
      default -> "";
    };
  }

  /** Whether the peer is a whole {@code vipsthumbnail} process, and not sharp. */
  boolean isBesideVips() {
    return sort == UploadMaker.Sort.PHONE_HEIC;
  }

  boolean countsInTheMean() {
    return compareTo(SCREENSHOT_TO_800_PNG) <= 0;
  }

  /** Takes the watermark's file, which each call decodes anew, as sharp does. */
  ReadOptions options(byte[] watermark) {
    ReadOptions sized =
        covers()
            ? ReadOptions.defaults().withCover(size, height(), Gravity.CENTER)
            : ReadOptions.thumbnail(size, size);
    return switch (this) {
      // For a sigma of 5, sharp's bell ends at 8 pixels.
      case FILTER_BLUR_800 -> sized.withFilter("blur", 8, 5);
      case FILTER_SHARPEN_800 -> sized.withFilter("sharpen");
      case FILTER_WATERMARK_800 -> sized.withFilter("watermark", Source.of(watermark));
      case SMART_COVER_400, SMART_BANNER_1200 -> sized.withFocus(Filter.of("smart"));
      default -> sized;
    };
  }
}
