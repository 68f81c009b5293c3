package dev.pixmount.http.url;

import dev.pixmount.api.Filter;
import dev.pixmount.api.ImageInfo;
import dev.pixmount.api.ReadOptions;
import dev.pixmount.api.Region;
import dev.pixmount.common.text.Json;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * What thumbor would do to a picture, with its rounding. It trims, crops, cuts to the shape that is
 * asked for, resizes, flips, and then takes the filters' steps.
 */
public final class Geometry {
  private final ThumborUrl url;
  private final Sheet sheet;

  /** What trimming and cropping keep, each measured within the one before it. */
  private final List<Box> crops = new ArrayList<>();

  /** The part of the sheet that is left after those. */
  private final Box from;

  private final Optional<Box> cut;
  private final boolean hasFocalPoint;

  /** The size after the resize, and after each step. */
  private final List<Size> sizes = new ArrayList<>();

  private final List<Filter> operations = new ArrayList<>();

  /** Takes the region that trimming keeps, if the URL asks for that. */
  public Geometry(ThumborUrl url, ImageInfo stored, Optional<Region> trimmed) {
    this.url = url;
    sheet = new Sheet(stored);
    Box whole = sheet.whole();
    Optional<Box> trim = trimmed.flatMap(region -> sheet.box(region).within(whole));
    Box left = trim.orElse(whole);
    Optional<Box> crop = url.crop().flatMap(box -> box.within(left));
    trim.ifPresent(crops::add);
    crop.ifPresent(crops::add);
    from = crop.map(left::place).orElse(left);

    // Thumbor moves a crop along with the trim, but measures focal points in the trimmed picture.
    List<Box> focal = url.filters().focal();
    Optional<Focus> focus = crop.isPresent() ? Focus.of(focal, crop.get()) : Focus.of(focal);
    hasFocalPoint = focus.isPresent();
    var asked =
        new Size(
            side(url.size().width(), from.width(), whole.width()),
            side(url.size().height(), from.height(), whole.height()));
    Size target = asked.orShapeOf(from.size());
    if (url.fitIn().isPresent()) {
      cut = Optional.empty();
      fit(url.fitIn().get(), asked, target);
    } else {
      cut =
          url.filters().stretches()
              ? Optional.empty()
              : focus.orElse(Focus.of(url.gravity(), from.size())).cut(from.size(), target);
      takeSteps(target, asked);
    }
  }

  /** Each size that the picture has after it is decoded. The last is the result's. */
  public List<Size> sizes() {
    return List.copyOf(sizes);
  }

  /** The operations that follow the resize, in order. */
  public List<Filter> operations() {
    return List.copyOf(operations);
  }

  /** Whether there is a cut to place, and the URL leaves that to {@link ThumborUrl#SMART}. */
  public boolean isSmart() {
    return url.smart() && cut.isPresent() && !hasFocalPoint && !isProportional();
  }

  /** Adds the crop, the size and the background to options. */
  public ReadOptions over(ReadOptions options) {
    Size size = sizes.get(0);
    return flattened(options)
        .withCrop(sheet.region(cut.map(from::place).orElse(from)))
        .withStretch(size.width(), size.height());
  }

  /** The same, with the cut placed by {@link ThumborUrl#SMART}. */
  public ReadOptions smartlyOver(ReadOptions options) {
    Size size = sizes.get(0);
    return flattened(options)
        .withCrop(sheet.region(from))
        .withCover(size.width(), size.height(), url.gravity())
        .withFocus(ThumborUrl.SMART);
  }

  /**
   * The answer to a {@code meta} URL.
   *
   * @param chosen the region that {@link #smartlyOver} shows, where that is used
   */
  public Json describe(Optional<Region> chosen) {
    Optional<Box> kept = chosen.flatMap(region -> sheet.box(region).within(from)).or(() -> cut);
    List<Json> done = new ArrayList<>();
    crops.forEach(crop -> done.add(describe(crop)));
    kept.ifPresent(crop -> done.add(describe(crop)));
    if (!kept.orElse(from).size().is(sizes.get(0))) {
      done.add(withSize(new Json().put("type", "resize"), sizes.get(0)));
    }
    String flip = url.flip().map(filter -> filter.arguments().get(0)).orElse("");
    for (String direction : List.of("horizontal", "vertical")) {
      if (flip.equals(direction) || flip.equals("both")) {
        done.add(new Json().put("type", "flip_" + direction + "ly"));
      }
    }
    Json original =
        withSize(new Json().put("url", url.path()), sheet.whole().size())
            .put("frameCount", sheet.stored().frames());
    return new Json()
        .put(
            "thumbor",
            new Json()
                .put("source", original)
                .put("operations", done)
                .put("target", withSize(new Json(), sizes.get(sizes.size() - 1))));
  }

  private static Json describe(Box crop) {
    return new Json()
        .put("type", "crop")
        .put("left", crop.left())
        .put("top", crop.top())
        .put("right", crop.right())
        .put("bottom", crop.bottom());
  }

  private static Json withSize(Json json, Size size) {
    return json.put("width", size.width()).put("height", size.height());
  }

  /** With a side of 0, a cut takes only what rounding leaves over, so there is no choice. */
  private boolean isProportional() {
    return url.size().width() == 0 || url.size().height() == 0;
  }

  private ReadOptions flattened(ReadOptions options) {
    return url.filters().background().isPresent()
        ? options.withBackground(url.filters().background().getAsInt())
        : options;
  }

  private int side(int asked, int original, int untouched) {
    int most = url.filters().noUpscale() ? untouched : Integer.MAX_VALUE;
    return asked == ThumborUrl.ORIGINAL ? original : Math.min(asked, most);
  }

  /** The box that later steps see is turned with the target, and grows to hold the picture. */
  private void fit(FitIn fitIn, Size asked, Size target) {
    boolean turns = fitIn.turns(from.size(), target);
    Size box = turns ? asked.turned() : asked;
    Size room = turns ? target.turned() : target;
    if (fitIn.resizes(from.size(), room)) {
      Size size = fitIn.resized(from.size(), room);
      takeSteps(
          size,
          new Size(Math.max(box.width(), size.width()), Math.max(box.height(), size.height())));
    } else {
      takeSteps(from.size(), box);
    }
  }

  private void takeSteps(Size resized, Size box) {
    Size size = resized;
    for (Step step : url.filters().resizes()) {
      size = step.sizing().apply(size, box);
    }
    sizes.add(size);
    url.flip().ifPresent(operations::add);
    for (Step step : url.filters().steps()) {
      Size next = step.sizing().apply(size, box);
      if (!step.onlyResizes() || !next.is(size)) {
        operations.add(step.operationTo(next));
        sizes.add(next);
      }
      size = next;
    }
  }
}
