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
 * One of the JDK's own plug-ins as a format. The components below it declare what they are, so that
 * ImageIO is not loaded until a file needs it.
 */
abstract class JdkFormat implements Creator, Encoder {
  /** Below every native format, and below any plug-in that someone has installed. */
  static final String RANKING = "service.ranking:Integer=-200";

  private final PluginFormat plugin;

  JdkFormat(String name, Reentry reentry) {
    plugin = new PluginFormat(PluginFinder.ofTheJdk(name), reentry);
  }

  @Override
  public final ImageInfo probe(Input input) throws IOException {
    return plugin.probe(input);
  }

  @Override
  public final Image create(Input input) throws IOException {
    return plugin.create(input);
  }

  @Override
  public final List<String> encode(Frames frames, OutputStream out, WriteOptions options)
      throws IOException {
    return plugin.encode(frames, out, options);
  }

  @Override
  public final long heapBytes(ImageInfo info, WriteOptions options) {
    return plugin.heapBytes(info, options);
  }
}
