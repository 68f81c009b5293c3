package dev.pixmount.http.url;

import dev.pixmount.api.Gravity;
import dev.pixmount.api.ImageInfo;
import dev.pixmount.api.ReadOptions;
import dev.pixmount.api.Region;
import dev.pixmount.common.text.Json;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;

/**
 * What thumbor would do to a picture, with its rounding: a half goes to the even side, as in
 * Python, except that {@code fit-in} rounds it up.
 *
 * @param source the picture, stretched so that its pixels are square; all sizes here are in those
 * @param crops each within the one before it
 */
public record Geometry(ImageInfo source, List<Box> crops, int width, int height, Gravity gravity) {
  public static Geometry of(ThumborUrl url, ImageInfo stored) {
    ImageInfo source =
        stored.withSize(
            rounded(stored.width() * widening(stored)),
            rounded(stored.height() * heightening(stored)));
    List<Box> crops = new ArrayList<>();
    url.crop().flatMap(box -> box.within(source.width(), source.height())).ifPresent(crops::add);
    Box from = crops.isEmpty() ? new Box(0, 0, source.width(), source.height()) : crops.get(0);
    boolean clamps = url.filters().noUpscale();
    int askedWidth = side(url.width(), from.width(), clamps ? source.width() : Integer.MAX_VALUE);
    int askedHeight =
        side(url.height(), from.height(), clamps ? source.height() : Integer.MAX_VALUE);
    if (askedWidth == 0 && askedHeight == 0) {
      return new Geometry(source, crops, from.width(), from.height(), url.gravity());
    }
    int width = askedWidth > 0 ? askedWidth : scaled(from.width(), askedHeight, from.height());
    int height = askedHeight > 0 ? askedHeight : scaled(from.height(), askedWidth, from.width());
    if (url.fitIn()) {
      return fitted(source, crops, from, width, height);
    }
    if (ratio(from.width(), from.height()).compareTo(ratio(width, height)) != 0) {
      crops.add(cutToShape(from, width, height, url.gravity()));
    }
    return new Geometry(source, crops, width, height, url.gravity());
  }

  /** Adds the crop and the size to options. */
  public ReadOptions over(ReadOptions options) {
    Region region = region();
    if (source.pixelAspect() != 1) {
      return options.withCrop(asStored(region)).withCover(width, height, gravity);
    }
    ReadOptions cropped = crops.isEmpty() ? options : options.withCrop(region);
    // Where the shapes differ by rounding, a fit stretches as thumbor does, and a cover cuts.
    if (width <= region.width()
        && height == rounded((double) width / region.width() * region.height())) {
      return cropped.withFit(width, Integer.MAX_VALUE);
    }
    if (height <= region.height()
        && width == rounded((double) height / region.height() * region.width())) {
      return cropped.withFit(Integer.MAX_VALUE, height);
    }
    return cropped.withCover(width, height, gravity);
  }

  /** The answer to a {@code meta} URL. */
  public Json describe(String path) {
    List<Json> operations = new ArrayList<>();
    for (Box crop : crops) {
      operations.add(
          new Json()
              .put("type", "crop")
              .put("left", crop.left())
              .put("top", crop.top())
              .put("right", crop.right())
              .put("bottom", crop.bottom()));
    }
    if (region().width() != width || region().height() != height) {
      operations.add(new Json().put("type", "resize").put("width", width).put("height", height));
    }
    Json original =
        new Json()
            .put("url", path)
            .put("width", source.width())
            .put("height", source.height())
            .put("frameCount", source.frames());
    return new Json()
        .put(
            "thumbor",
            new Json()
                .put("source", original)
                .put("operations", operations)
                .put("target", new Json().put("width", width).put("height", height)));
  }

  private Region region() {
    var region = new Region(0, 0, source.width(), source.height());
    for (Box crop : crops) {
      region =
          new Region(
              region.x() + crop.left(), region.y() + crop.top(), crop.width(), crop.height());
    }
    return region;
  }

  private Region asStored(Region region) {
    return new Region(
        (int) (region.x() / widening(source)),
        (int) (region.y() / heightening(source)),
        rounded(region.width() / widening(source)),
        rounded(region.height() / heightening(source)));
  }

  private static double widening(ImageInfo picture) {
    return Math.max(1, picture.pixelAspect());
  }

  private static double heightening(ImageInfo picture) {
    return Math.max(1, 1 / picture.pixelAspect());
  }

  private static int side(int asked, int original, int most) {
    return asked == ThumborUrl.ORIGINAL ? original : Math.min(asked, most);
  }

  private static Geometry fitted(
      ImageInfo source, List<Box> crops, Box from, int width, int height) {
    if (width >= from.width() && height >= from.height()) {
      return new Geometry(source, crops, from.width(), from.height(), Gravity.CENTER);
    }
    return (double) from.width() / width >= (double) from.height() / height
        ? new Geometry(
            source,
            crops,
            width,
            rounded((double) from.height() * width / from.width()),
            Gravity.CENTER)
        : new Geometry(
            source,
            crops,
            rounded((double) from.width() * height / from.height()),
            height,
            Gravity.CENTER);
  }

  private static Box cutToShape(Box from, int width, int height, Gravity gravity) {
    boolean keepsWidth = (double) width / from.width() > (double) height / from.height();
    int wide =
        keepsWidth
            ? from.width()
            : (int) Math.min(from.width(), Math.ceil((double) width * from.height() / height));
    int high = keepsWidth ? scaled(from.width(), height, width) : from.height();
    String side = gravity.name();
    int left = offset(from.width(), wide, side.endsWith("WEST"), side.endsWith("EAST"));
    int top = offset(from.height(), high, side.startsWith("NORTH"), side.startsWith("SOUTH"));
    return new Box(left, top, left + wide, top + high);
  }

  /** The centre is taken as a whole pixel, rounded down. */
  private static int offset(int length, int kept, boolean atStart, boolean atEnd) {
    int centre = length / 2;
    return atStart ? 0 : atEnd ? length - kept : (int) Math.max(0, Math.rint(centre - kept / 2.0));
  }

  private static int scaled(int length, int numerator, int denominator) {
    return (int) Math.max(1, Math.rint((double) length * numerator / denominator));
  }

  private static int rounded(double exact) {
    return (int) Math.max(1, Math.min(Integer.MAX_VALUE, Math.round(exact)));
  }

  private static BigDecimal ratio(int width, int height) {
    return new BigDecimal((double) width / height).setScale(2, RoundingMode.HALF_EVEN);
  }
}
