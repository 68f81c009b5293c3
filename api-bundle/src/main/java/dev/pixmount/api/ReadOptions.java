package dev.pixmount.api;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How to read a picture. It is immutable: start from a preset and add to it.
 *
 * <p>Whatever the order of the calls, the picture is turned upright, cropped, resized, filtered and
 * then flattened.
 */
public final class ReadOptions {
  private static final ReadOptions DEFAULTS = new ReadOptions(new Values());

  private final Values values;

  private ReadOptions(Values values) {
    this.values = values;
  }

  /** Full size, in sRGB, strict, within the configured limits. */
  public static ReadOptions defaults() {
    return DEFAULTS;
  }

  /** The defaults, fitted into a box. */
  public static ReadOptions thumbnail(int maxWidth, int maxHeight) {
    return DEFAULTS.withFit(maxWidth, maxHeight);
  }

  /**
   * Shrinks the picture to fit a box. The aspect ratio is kept; nothing is enlarged. To fix one
   * side only, give {@link Integer#MAX_VALUE} for the other. It takes the place of a cover or a
   * stretch.
   */
  public ReadOptions withFit(int width, int height) {
    return withBox(width, height, null, false);
  }

  /**
   * Gives exactly a size: the picture is shrunk or enlarged until it covers the box, and what
   * overhangs is cut. The size counts against {@link Limit#PIXELS}. It takes the place of a fit or
   * a stretch.
   */
  public ReadOptions withCover(int width, int height, Gravity gravity) {
    return withBox(width, height, requireNonNull(gravity), false);
  }

  /**
   * Gives exactly a size, and cuts nothing: each side is shrunk or enlarged by its own factor. The
   * size counts against {@link Limit#PIXELS}. It takes the place of a fit or a cover.
   */
  public ReadOptions withStretch(int width, int height) {
    return withBox(width, height, null, true);
  }

  /**
   * Lets an operation that chooses a region, such as {@code Filter.of("smart")}, decide what a
   * cover keeps. The gravity decides if no operation has that name, or if it has no say. Without a
   * cover this does nothing.
   */
  public ReadOptions withFocus(Filter filter) {
    return with(changed -> changed.focus = requireNonNull(filter));
  }

  /**
   * Adds a filter. Filters run on each frame after it is resized, in the order in which they were
   * added. But one that only chooses a region, such as {@code trim}, looks at the whole picture
   * first, and narrows the crop to that region.
   */
  public ReadOptions withFilter(Filter filter) {
    List<Filter> all = Stream.concat(values.filters.stream(), Stream.of(filter)).toList();
    return with(changed -> changed.filters = List.copyOf(all));
  }

  /** Adds a filter, as {@link Filter#of} makes it. */
  public ReadOptions withFilter(String name, Object... arguments) {
    return withFilter(Filter.of(name, arguments));
  }

  /** Bounds the pixels of each image that an operation makes, as {@link Limit#PIXELS} does too. */
  public ReadOptions withFilterPixels(long most) {
    Range.check("the number of pixels", most, 1, Long.MAX_VALUE);
    return with(changed -> changed.filterPixels = most);
  }

  /**
   * Takes only a region, or the part of it that lies in the picture. If there is no such part, the
   * read fails as {@link ImageException.Kind#UNSUPPORTED}.
   */
  public ReadOptions withCrop(Region region) {
    return with(changed -> changed.crop = requireNonNull(region));
  }

  /** Makes the picture opaque by laying it on an sRGB colour, given as {@code 0xRRGGBB}. */
  public ReadOptions withBackground(int rgb) {
    return with(changed -> changed.background = OptionalInt.of(rgb & 0xffffff));
  }

  /**
   * Reads one page of a file that has several, such as a TIFF. The first, and the default, is 1.
   */
  public ReadOptions withPage(int number) {
    Range.check("page", number, 1, Integer.MAX_VALUE);
    return with(changed -> changed.page = number);
  }

  /** Returns what there is of a cut-off or damaged picture, with a warning, instead of failing. */
  public ReadOptions withLenient(boolean value) {
    return with(changed -> changed.lenient = value);
  }

  /**
   * Leaves grey and RGB samples in their ICC profile, which stays in the metadata, instead of
   * converting them to sRGB. Use it to write a picture again without losing its gamut.
   */
  public ReadOptions withKeepProfile(boolean value) {
    return with(changed -> changed.keepProfile = value);
  }

  /** Sets a limit for this call, above or below the configured one. */
  public ReadOptions withLimit(Limit limit, long value) {
    Range.check("the limit " + limit.key(), value, 1, Long.MAX_VALUE);
    Map<Limit, Long> limits = new HashMap<>(values.limits);
    limits.put(limit, value);
    return with(changed -> changed.limits = Map.copyOf(limits));
  }

  /**
   * Reads only these formats, given by name, alias, extension or media type. Any other file fails
   * as {@link ImageException.Kind#UNSUPPORTED}, and its codec is never entered. The setting {@code
   * formats.allow} applies as well.
   */
  public ReadOptions withAllowedFormats(Set<String> keys) {
    return with(changed -> changed.allowedFormats = Set.copyOf(keys));
  }

  /** See {@link #withAllowedFormats}; nothing if all are allowed. */
  public Optional<Set<String>> allowedFormats() {
    return Optional.ofNullable(values.allowedFormats);
  }

  /** The width to fit, cover or stretch to; {@link Integer#MAX_VALUE} for any. */
  public int maxWidth() {
    return values.maxWidth;
  }

  /** The height to fit, cover or stretch to; {@link Integer#MAX_VALUE} for any. */
  public int maxHeight() {
    return values.maxHeight;
  }

  /** The gravity, if the box is to be covered. */
  public Optional<Gravity> cover() {
    return Optional.ofNullable(values.cover);
  }

  /** See {@link #withStretch}. */
  public boolean stretches() {
    return values.stretches;
  }

  /** See {@link #withFocus}. */
  public Optional<Filter> focus() {
    return Optional.ofNullable(values.focus);
  }

  /** See {@link #withFilter(Filter)}. */
  public List<Filter> filters() {
    return values.filters;
  }

  /** See {@link #withFilterPixels}; {@link Long#MAX_VALUE} for any. */
  public long filterPixels() {
    return values.filterPixels;
  }

  /** See {@link #withCrop}. */
  public Optional<Region> crop() {
    return Optional.ofNullable(values.crop);
  }

  /** See {@link #withBackground}. */
  public OptionalInt background() {
    return values.background;
  }

  /** See {@link #withPage}. */
  public int page() {
    return values.page;
  }

  /** See {@link #withLenient}. */
  public boolean lenient() {
    return values.lenient;
  }

  /** See {@link #withKeepProfile}. */
  public boolean keepProfile() {
    return values.keepProfile;
  }

  /** The limits that were set for this call. */
  public Map<Limit, Long> limits() {
    return values.limits;
  }

  private ReadOptions withBox(int width, int height, @Nullable Gravity cover, boolean stretches) {
    Range.check("width", width, 1, Integer.MAX_VALUE);
    Range.check("height", height, 1, Integer.MAX_VALUE);
    return with(
        changed -> {
          changed.maxWidth = width;
          changed.maxHeight = height;
          changed.cover = cover;
          changed.stretches = stretches;
        });
  }

  private ReadOptions with(Consumer<Values> change) {
    Values copy = values.copy();
    change.accept(copy);
    return new ReadOptions(copy);
  }

  /** Changed only before it is put in a final field. */
  private static final class Values implements Cloneable {
    private int maxWidth = Integer.MAX_VALUE;
    private int maxHeight = Integer.MAX_VALUE;
    private @Nullable Gravity cover;
    private boolean stretches;
    private @Nullable Filter focus;
    private List<Filter> filters = List.of();
    private long filterPixels = Long.MAX_VALUE;
    private @Nullable Region crop;
    private @Nullable Set<String> allowedFormats;
    private OptionalInt background = OptionalInt.empty();
    private int page = 1;
    private boolean lenient;
    private boolean keepProfile;
    private Map<Limit, Long> limits = Map.of();

    Values copy() {
      try {
        return (Values) clone();
      } catch (CloneNotSupportedException e) {
        throw new AssertionError(e);
      }
    }
  }
}
