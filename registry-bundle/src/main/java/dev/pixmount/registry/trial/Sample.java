package dev.pixmount.registry.trial;

import dev.pixmount.api.Limit;
import dev.pixmount.api.ReadOptions;
import dev.pixmount.api.Source;

/**
 * A file that both sides of a trial read.
 *
 * @param name what a refusal calls it
 * @param builtIn whether it is one of Pixmount's own small pictures, and not one of the user's
 */
record Sample(String name, Source source, boolean builtIn) {
  static Sample builtIn(String name, byte[] file, String format) {
    return new Sample(name, Source.of(file).named(format), true);
  }

  /** The runtime's limits are for strangers' files, and must not leave a trial without pictures. */
  ReadOptions options() {
    ReadOptions options = ReadOptions.defaults();
    for (Limit limit : builtIn ? Limit.values() : new Limit[0]) {
      options = options.withLimit(limit, limit.defaultValue());
    }
    return options;
  }
}
