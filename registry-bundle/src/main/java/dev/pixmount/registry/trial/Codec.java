package dev.pixmount.registry.trial;

import dev.pixmount.api.Frames;
import dev.pixmount.api.Image;
import dev.pixmount.api.ImageInfo;
import dev.pixmount.api.ReadOptions;
import dev.pixmount.api.Source;
import dev.pixmount.api.WriteOptions;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;

/** One side of a trial: some providers, called as the registry calls them for anybody. */
public interface Codec {
  ImageInfo probe(Source source, ReadOptions options) throws IOException;

  Image create(Source source, ReadOptions options) throws IOException;

  Frames frames(Source source, ReadOptions options) throws IOException;

  List<String> write(Frames frames, String key, OutputStream out, WriteOptions options)
      throws IOException;

  /** Writes a still strip by strip. False, with nothing written, if the encoder takes no rows. */
  boolean writeRows(Image still, String key, OutputStream out, WriteOptions options)
      throws IOException;
}
