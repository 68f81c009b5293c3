package dev.pixmount.common.flags;

import dev.pixmount.api.Filter;
import dev.pixmount.api.ReadOptions;
import dev.pixmount.api.WriteOptions;
import dev.pixmount.common.pictures.Transcoding;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;

/** All the options that say how a picture is read, shaped and written. */
public final class PictureFlags {
  @Mixin private ReadFlags read = new ReadFlags();
  @Mixin private GeometryFlags geometry = new GeometryFlags();
  @Mixin private WriteFlags write = new WriteFlags();

  @CommandLine.Option(
      names = "--filter",
      paramLabel = "NAME(ARGUMENTS)",
      description = "Run an operation after resizing, as in 'blur(3)'. It may be repeated.")
  private List<String> filters = new ArrayList<>();

  /** Fitted into 256 pixels unless a size is given, in sRGB and without metadata. */
  public Transcoding thumbnail(FilterSetup setup) {
    return new Transcoding(reading("256", setup), write.over(WriteOptions.stripped()));
  }

  /** At full size unless a size is given, with its profile and metadata unless it is stripped. */
  public Transcoding copy(boolean strip, FilterSetup setup) {
    return new Transcoding(
        reading(null, setup).withKeepProfile(!strip),
        write.over(strip ? WriteOptions.stripped() : WriteOptions.defaults()));
  }

  private ReadOptions reading(@Nullable String usualSize, FilterSetup setup) {
    ReadOptions options = geometry.over(read.options(), usualSize);
    for (String text : filters) {
      options = options.withFilter(setup.prepare(parse(text), read.options()));
    }
    return options;
  }

  private static Filter parse(String text) {
    try {
      return Filter.parse(text);
    } catch (IllegalArgumentException e) {
      throw new WrongCall(e.getMessage());
    }
  }
}
