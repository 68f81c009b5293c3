package dev.pixmount.shell;

import dev.pixmount.api.Format;
import dev.pixmount.api.Frames;
import dev.pixmount.api.Image;
import dev.pixmount.api.ImageInfo;
import dev.pixmount.api.ImageRegistry;
import dev.pixmount.api.ReadOptions;
import dev.pixmount.api.Source;
import dev.pixmount.api.WriteOptions;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Reads a picture and writes it as one file, a frame at a time.
 *
 * @param reportsLosses whether to warn of what the output cannot hold, besides the input's flaws
 */
record Transcoder(
    ImageRegistry registry,
    ReadOptions read,
    WriteOptions write,
    Destination destination,
    boolean reportsLosses) {
  Batch.Job plan(InputFile file, Source source, Format format, String name) throws IOException {
    destination.claim(name, file);
    return () -> {
      try (var frames = new Watched(registry.frames(source, read));
          Destination.Drafts drafts = destination.begin()) {
        List<String> losses;
        try (OutputStream out = drafts.create(name)) {
          losses = registry.write(frames, format.name(), out, write);
        }
        drafts.publish();
        return reportsLosses
            ? Stream.concat(frames.warnings.stream(), losses.stream()).toList()
            : frames.warnings;
      }
    };
  }

  /** Frames that remember the warnings of the last one. */
  private static final class Watched implements Frames {
    private final Frames frames;
    private List<String> warnings = List.of();

    Watched(Frames frames) {
      this.frames = frames;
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
}
