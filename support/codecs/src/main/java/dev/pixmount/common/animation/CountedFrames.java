package dev.pixmount.common.animation;

import dev.pixmount.api.Frames;
import dev.pixmount.api.Image;
import dev.pixmount.api.ImageInfo;
import java.io.IOException;
import java.util.Optional;

/** Frames that a decoder makes in order, until there are as many as it announced. */
public abstract class CountedFrames implements Frames {
  private final ImageInfo info;
  private int given;

  protected CountedFrames(ImageInfo info) {
    this.info = info;
  }

  @Override
  public final ImageInfo info() {
    return info;
  }

  @Override
  public final Optional<Image> next() throws IOException {
    return given == info.frames() ? Optional.empty() : Optional.of(decode(given++));
  }

  /** Decodes the next frame, whose index counts from 0. */
  protected abstract Image decode(int index) throws IOException;
}
