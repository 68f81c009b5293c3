package dev.pixmount.registry.operations;

import dev.pixmount.api.Image;
import dev.pixmount.api.ImageInfo;
import dev.pixmount.api.ReadOptions;
import dev.pixmount.registry.providers.Call.Action;
import java.io.IOException;

/** One read of a source, which knows nothing of filters. Only one of its methods may be called. */
public interface Decoding {
  ImageInfo probe() throws IOException;

  Image create(Choice choice) throws IOException;

  OpenFrames frames(Choice choice) throws IOException;

  /** Only keeps the source open for a while. */
  <T> T whileOpen(Action<T> action) throws IOException;

  /** Another read of the same bytes. It may be asked for and used while this one is open. */
  Decoding again();

  /** Gives the options for decoding, from what a probe reports. It may be asked more than once. */
  interface Choice {
    ReadOptions of(ImageInfo picture) throws IOException;
  }
}
