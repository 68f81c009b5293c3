package dev.pixmount.benchmarks.sharp;

import dev.pixmount.api.Gravity;
import dev.pixmount.api.ReadOptions;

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
  DISPLAY_P3_TO_800(UploadMaker.Sort.DISPLAY_P3, 800, "jpeg");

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

  String format() {
    return format;
  }

  boolean covers() {
    return this == LARGE_JPEG_COVER_400;
  }

  boolean countsInTheMean() {
    return compareTo(SCREENSHOT_TO_800_PNG) <= 0;
  }

  ReadOptions options() {
    return covers()
        ? ReadOptions.defaults().withCover(size, size, Gravity.CENTER)
        : ReadOptions.thumbnail(size, size);
  }
}
