package dev.pixmount.imageio;

import dev.pixmount.api.Creator;
import dev.pixmount.api.Encoder;
import dev.pixmount.api.Frames;
import dev.pixmount.api.Image;
import dev.pixmount.api.ImageInfo;
import dev.pixmount.api.Input;
import dev.pixmount.api.WriteOptions;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;

/**
 * A format with a reader of its own and the JDK's writer. The components below it declare what they
 * are, so that ImageIO is not loaded until a file needs it.
 */
abstract class JdkFormat implements Creator, Encoder {
  /** Below every native format, and below any plug-in that someone has installed. */
  static final String RANKING = "service.ranking:Integer=-200";

  private final String name;
  private final Creator reader;
  private final Reentry reentry;

  JdkFormat(String name, Creator reader, Reentry reentry) {
    this.name = name;
    this.reader = reader;
    this.reentry = reentry;
  }

  @Override
  public final ImageInfo probe(Input input) throws IOException {
    return reader.probe(input);
  }

  @Override
  public final Image create(Input input) throws IOException {
    return reader.create(input);
  }

  @Override
  public final List<String> encode(Frames frames, OutputStream out, WriteOptions options)
      throws IOException {
    return writer().encode(frames, out, options);
  }

  @Override
  public final long heapBytes(ImageInfo info, WriteOptions options) {
    return writer().heapBytes(info, options);
  }

  private Encoder writer() {
    return new PluginFormat(PluginFinder.ofTheJdk(name), reentry);
  }
}
