package dev.pixmount.common.flags;

import dev.pixmount.api.Filter;
import dev.pixmount.api.Gravity;
import dev.pixmount.api.ReadOptions;
import dev.pixmount.api.Region;
import dev.pixmount.common.text.ColorName;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/** The options that choose a part of each picture, its size and its background. */
final class GeometryFlags {
  private static final String SMART = "smart";
  private static final String SIDE = "([1-9]\\d{0,8})";
  private static final Pattern SIZE = Pattern.compile("(?i)" + SIDE + "?(x)?" + SIDE + "?");
  private static final Pattern CROP =
      Pattern.compile("(?i)" + SIDE + "x" + SIDE + "\\+(\\d{1,9})\\+(\\d{1,9})");

  @CommandLine.Option(
      names = "--size",
      paramLabel = "N|WxH|Wx|xH",
      description = "Shrink to fit this box, or this width or height.")
  private @Nullable String size;

  @CommandLine.Option(
      names = "--cover",
      description = "Give exactly --size: enlarge if need be, and cut what overhangs.")
  private boolean cover;

  @CommandLine.Option(
      names = "--gravity",
      paramLabel = "PART",
      description =
          "What --cover keeps: centre (the default), north, north-east and so on, or smart for the subject.")
  private @Nullable String gravity;

  @CommandLine.Option(
      names = "--crop",
      paramLabel = "WxH+X+Y",
      description = "Take this region of the upright picture first.")
  private @Nullable String crop;

  @CommandLine.Option(
      names = "--background",
      paramLabel = "COLOUR",
      description = "Flatten transparency on a colour, such as black or ffcc00.")
  private @Nullable String background;

  /** Adds the flags to options. The size is the given one if there is no flag for it. */
  ReadOptions over(ReadOptions preset, @Nullable String usualSize) {
    String box = size != null ? size : usualSize;
    if ((cover && box == null) || (gravity != null && !cover)) {
      throw new WrongCall(cover ? "--cover needs --size" : "--gravity needs --cover");
    }
    ReadOptions options = box == null ? preset : sized(preset, box);
    options = crop == null ? options : options.withCrop(region(crop));
    return background == null ? options : options.withBackground(color(background));
  }

  private ReadOptions sized(ReadOptions options, String text) {
    Matcher box = SIZE.matcher(text);
    if (!box.matches()
        || (box.group(1) == null && box.group(3) == null)
        || (box.group(2) == null && box.group(3) != null)) {
      throw new WrongCall(
          "--size takes pixels, as in 256, 320x200, 320x or x200, not '" + text + "'");
    }
    int width = side(box.group(1));
    int height = box.group(2) == null ? width : side(box.group(3));
    if (cover && Math.max(width, height) == Integer.MAX_VALUE) {
      throw new WrongCall("--cover needs both sides in --size");
    }
    if (SMART.equalsIgnoreCase(gravity)) {
      return options.withCover(width, height, Gravity.CENTER).withFocus(Filter.of(SMART));
    }
    return cover
        ? options.withCover(width, height, gravity == null ? Gravity.CENTER : gravity(gravity))
        : options.withFit(width, height);
  }

  private static int side(@Nullable String digits) {
    return digits == null ? Integer.MAX_VALUE : Integer.parseInt(digits);
  }

  private static Gravity gravity(String text) {
    String compass =
        text.toUpperCase(Locale.ROOT)
            .replaceAll("[-_ ]", "")
            .replace("CENTRE", "CENTER")
            .replace("TOP", "NORTH")
            .replace("BOTTOM", "SOUTH")
            .replace("LEFT", "WEST")
            .replace("RIGHT", "EAST");
    return Stream.of(Gravity.values())
        .filter(each -> each.name().replace("_", "").equals(compass))
        .findFirst()
        .orElseThrow(
            () ->
                new WrongCall(
                    "--gravity takes centre, smart, a side such as north or top, or a corner such as south-east, not '"
                        + text
                        + "'"));
  }

  private static Region region(String text) {
    Matcher region = CROP.matcher(text);
    if (!region.matches()) {
      throw new WrongCall(
          "--crop takes a size and a place, as in 320x200+40+0, not '" + text + "'");
    }
    return new Region(
        side(region.group(3)), side(region.group(4)), side(region.group(1)), side(region.group(2)));
  }

  private static int color(String text) {
    return ColorName.parse(text)
        .orElseThrow(
            () ->
                new WrongCall(
                    "--background takes a CSS colour's name, or digits as in #ffcc00, not '"
                        + text
                        + "'"));
  }
}
