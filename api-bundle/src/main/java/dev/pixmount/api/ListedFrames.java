package dev.pixmount.api;

import java.util.Iterator;
import java.util.List;
import java.util.Optional;

/** Frames that are already in memory. */
final class ListedFrames implements Frames {
  private final ImageInfo info;
  private final Iterator<Image> remaining;

  ListedFrames(List<Image> images, int loopCount) {
    Range.check("the number of frames", images.size(), 1, Integer.MAX_VALUE);
    Image first = images.get(0);
    int depth = 8;
    boolean alpha = false;
    for (Image image : images) {
      if (image.width() != first.width() || image.height() != first.height()) {
        throw new IllegalArgumentException("frames differ in size: " + first + " and " + image);
      }
      depth = Math.max(depth, image.layout().depth());
      alpha |= image.hasAlpha();
    }
    remaining = images.iterator();
    info =
        ImageInfo.of(first.width(), first.height())
            .withDepth(depth)
            .withAlpha(alpha)
            .withAnimation(images.size(), loopCount)
            .withMetadata(first.metadata());
  }

  @Override
  public ImageInfo info() {
    return info;
  }

  @Override
  public Optional<Image> next() {
    return remaining.hasNext() ? Optional.of(remaining.next()) : Optional.empty();
  }
}
