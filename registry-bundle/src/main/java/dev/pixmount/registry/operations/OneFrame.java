package dev.pixmount.registry.operations;

import dev.pixmount.api.Frames;
import dev.pixmount.api.Image;
import dev.pixmount.api.ImageInfo;
import java.io.IOException;
import java.util.Optional;

/** A still that is in memory already, and holds nothing of the runtime. */
public final class OneFrame implements OpenFrames {
  private final Frames frames;

  public OneFrame(Image image) {
    frames = Frames.of(image);
  }

  @Override
  public ImageInfo info() {
    return frames.info();
  }

  @Override
  public Optional<Image> next() throws IOException {
    return frames.next();
  }

  /** There is nothing to free. */
  @Override
  public boolean isClosed() {
    return true;
  }
}
