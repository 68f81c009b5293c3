package dev.pixmount.registry.operations;

import dev.pixmount.api.Filter;
import dev.pixmount.api.Image;
import dev.pixmount.api.ImageException;
import dev.pixmount.api.ImageInfo;
import dev.pixmount.api.Layout;
import dev.pixmount.api.Limit;
import dev.pixmount.api.ReadOptions;
import dev.pixmount.api.Source;
import dev.pixmount.common.operations.Layouts;
import dev.pixmount.registry.color.TransformFactory;
import dev.pixmount.registry.geometry.Checkpoint;
import dev.pixmount.registry.geometry.Framing;
import dev.pixmount.registry.memory.Allowance;
import dev.pixmount.registry.providers.Call;
import dev.pixmount.registry.providers.Dispatcher;
import dev.pixmount.registry.providers.RegistrySettings;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * What the steps of one call share: memory, limits, second pictures and warnings. It is for one
 * thread at a time.
 */
final class Bench implements AutoCloseable {
  private final Facilities registry;
  private final ReadOptions options;
  private final RegistrySettings settings;
  private final Allowance memory;
  private final Call notes = new Call();
  private final Map<Source, Image> pictures = new HashMap<>();
  private int frames = 1;

  Bench(Facilities registry, ReadOptions options) {
    this.registry = registry;
    this.options = options;
    settings = registry.settings().get();
    memory = registry.budget().open();
  }

  /** What any read for this call keeps of its options: limits, lenience and allowed formats. */
  ReadOptions rules() {
    ReadOptions rules = ReadOptions.defaults().withLenient(options.lenient());
    for (Map.Entry<Limit, Long> limit : options.limits().entrySet()) {
      rules = rules.withLimit(limit.getKey(), limit.getValue());
    }
    return options.allowedFormats().map(rules::withAllowedFormats).orElse(rules);
  }

  Dispatcher dispatcher() {
    return registry.dispatcher();
  }

  TransformFactory profiles() {
    return registry.profiles();
  }

  Allowance memory() {
    return memory;
  }

  void warn(String message) {
    notes.warn(message);
  }

  List<String> warnings() {
    return notes.warnings();
  }

  /** Says how many frames will go through the steps. */
  void expect(int count) {
    frames = count;
  }

  /** Starts on an image, once there is room for it and a copy. No operation's code is running. */
  void admit(Image image) throws ImageException {
    memory.resume();
    memory.count(image.pixels().length);
    long estimate = 2L * image.pixels().length;
    if (!memory.tryAdmit(estimate)) {
      memory.admit(estimate);
    }
  }

  /** Refuses a size that a frame of the result may not have. */
  void checkFrame(int width, int height) throws ImageException {
    long pixels = (long) width * height;
    Limit.PIXELS.check(pixels, settings.limit(Limit.PIXELS, options));
    if (frames > 1) {
      Limit.TOTAL_PIXELS.check(
          (long) ((double) pixels * frames), settings.limit(Limit.TOTAL_PIXELS, options));
    }
  }

  /** Refuses a size that an operation may not make. */
  void checkMade(Filter filter, int width, int height) throws ImageException {
    if ((long) width * height > options.filterPixels()) {
      throw new ImageException(
          ImageException.Kind.OVER_LIMIT,
          String.format(
              Locale.ROOT,
              "%s would make %dx%d pixels, over the limit of %,d for a filter",
              filter.name(),
              width,
              height,
              options.filterPixels()));
    }
    checkFrame(width, height);
  }

  /** The bare pixels of an image, cropped and resized as options say, in an array of their own. */
  Image reframe(Image image, ReadOptions shape, Checkpoint checkpoint) throws IOException {
    ImageInfo info = ImageInfo.of(image.width(), image.height()).withAnimation(frames, 1);
    return Framing.ofUpright(info, shape, memory).copy(image, checkpoint);
  }

  /** The bare pixels of an image in a layout. They are the same array if it has that layout. */
  Image bare(Image image, Layout layout) throws ImageException {
    return Image.of(image.width(), image.height(), layout, memory.convert(image, layout).pixels());
  }

  /** Decodes the picture that a filter's argument names, once for the call. */
  Image picture(Filter filter, String name) throws IOException {
    Source source = filter.picture(name).orElseThrow(() -> missing(filter, name));
    Image known = pictures.get(source);
    if (known != null) {
      return known;
    }
    String which =
        "the picture "
            + (name.startsWith("<") ? "" : "'" + name + "' ")
            + "of "
            + filter.name()
            + ": ";
    try {
      Image decoded = registry.create(source, Plan.withSquarePixels(rules()));
      decoded.warnings().forEach(warning -> warn(which + warning));
      Image plain = bare(decoded, Layouts.plain(decoded));
      pictures.put(source, plain);
      return plain;
    } catch (ImageException e) {
      var failure = new ImageException(e.kind(), which + e.getMessage());
      failure.initCause(e);
      throw failure;
    }
  }

  static ImageException missing(Filter filter, String name) {
    return ImageException.unsupported(
        "%s needs a picture, and '%s' is only a name; give a Source or an Image"
            .formatted(filter.name(), name));
  }

  @Override
  public void close() {
    memory.close();
  }
}
