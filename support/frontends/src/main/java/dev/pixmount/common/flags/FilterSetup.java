package dev.pixmount.common.flags;

import dev.pixmount.api.Filter;
import dev.pixmount.api.ImageException;
import dev.pixmount.api.ImageRegistry;
import dev.pixmount.api.ReadOptions;
import dev.pixmount.api.Source;
import dev.pixmount.common.text.FailureText;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.function.Function;

/** Makes a filter from a flag ready to run, or throws {@link WrongCall}. */
public interface FilterSetup {
  /** For checking the flags' syntax where there is no registry. */
  FilterSetup NONE = (filter, read) -> filter;

  /**
   * Gives the filter with its pictures.
   *
   * @param read the options by which pictures are read
   */
  Filter prepare(Filter filter, ReadOptions read);

  /**
   * Checks each filter with a registry, and decodes its pictures once for all files.
   *
   * @param files gives the file that a picture's name stands for
   */
  static FilterSetup with(ImageRegistry registry, Function<String, Path> files) {
    return (filter, read) -> {
      Filter ready = filter;
      try {
        for (String name : registry.operationFor(filter).pictures(filter)) {
          try {
            Source file = Source.of(files.apply(name));
            ready = ready.withPicture(name, Source.of(registry.create(file, read.withPage(1))));
          } catch (IOException | InvalidPathException e) {
            throw new WrongCall(
                "the picture '%s' of %s cannot be read: %s"
                    .formatted(name, filter.name(), FailureText.of(e)));
          }
        }
      } catch (ImageException e) {
        throw new WrongCall(e.getMessage());
      }
      return ready;
    };
  }
}
