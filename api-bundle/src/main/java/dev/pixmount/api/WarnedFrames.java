package dev.pixmount.api;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Frames that remember the warnings of the last one, which include those of all before it. */
final class WarnedFrames implements Frames {
  private final Frames frames;
  private List<String> warnings = List.of();

  WarnedFrames(Frames frames) {
    this.frames = frames;
  }

  List<String> warningsAnd(List<String> later) {
    return Stream.concat(warnings.stream(), later.stream()).toList();
  }

  @Override
  public ImageInfo info() {
    return frames.info();
  }

  @Override
  public Optional<Image> next() throws IOException {
    Optional<Image> next = frames.next();
    next.ifPresent(frame -> warnings = frame.warnings());
    return next;
  }

  @Override
  public void close() throws IOException {
    frames.close();
  }
}
