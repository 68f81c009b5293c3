package dev.pixmount.shell.batch;

import dev.pixmount.api.Format;
import dev.pixmount.api.ImageException;
import dev.pixmount.api.ImageRegistry;
import dev.pixmount.common.flags.FilterSetup;
import dev.pixmount.common.flags.WrongCall;
import dev.pixmount.common.pictures.Transcoding;
import java.nio.file.Path;

/** What a command runs with: the registry, the console, and the folder that paths start from. */
public record Session(ImageRegistry registry, Console console, Path folder) {
  /** Checks filters, and reads their pictures from files. */
  public FilterSetup filters() {
    return FilterSetup.with(registry, folder::resolve);
  }

  /** The format that a key picks, which must be there and must take the options. */
  public Format target(Transcoding how, String key) {
    try {
      return how.target(registry, key);
    } catch (ImageException e) {
      throw new WrongCall(e.getMessage());
    }
  }
}
