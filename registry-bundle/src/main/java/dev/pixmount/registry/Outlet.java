package dev.pixmount.registry;

import dev.pixmount.api.Image;
import dev.pixmount.registry.pixels.Finisher;
import dev.pixmount.registry.providers.Call;
import java.io.IOException;
import java.util.Optional;

/** Where the pixels of a read's first frame go. */
interface Outlet {
  /** They go into the frame. */
  Outlet FRAME = (input, finisher, decoding) -> Optional.of(finisher.finish(decoding.run()));

  /**
   * Runs a creator's decoding, under its lease.
   *
   * @return the finished frame, or nothing if the read has to start again
   */
  Optional<Image> decode(CreatorInput input, Finisher finisher, Call.Action<Image> decoding)
      throws IOException;
}
