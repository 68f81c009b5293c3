package dev.pixmount.benchmarks;

import dev.pixmount.api.Frames;
import dev.pixmount.api.Image;
import dev.pixmount.api.ImageRegistry;
import dev.pixmount.api.ReadOptions;
import dev.pixmount.api.Source;
import dev.pixmount.api.WriteOptions;
import dev.pixmount.launcher.Pixmount;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.concurrent.Callable;

/** Pixmount, through the registry of a running Felix. */
record PixmountContender(Pixmount runtime) implements Contender {
  @Override
  public Callable<Object> prepare(Job job, byte[] file) throws IOException {
    ImageRegistry registry = runtime.registry();
    Source source = Source.of(file);
    return switch (job.action()) {
      case THUMBNAIL ->
          () ->
              write(
                  registry,
                  registry.create(
                      source, ReadOptions.thumbnail(Job.THUMBNAIL_SIZE, Job.THUMBNAIL_SIZE)),
                  job);
      case DECODE -> () -> registry.create(source);
      case FRAMES -> () -> lastFrame(registry, source);
      case ENCODE -> {
        Image image = registry.create(source);
        yield () -> write(registry, image, job);
      }
    };
  }

  private static Image lastFrame(ImageRegistry registry, Source source) throws IOException {
    try (Frames frames = registry.frames(source, ReadOptions.defaults())) {
      for (int i = 1; i < frames.info().frames(); i++) {
        frames.next();
      }
      return frames.next().orElseThrow();
    }
  }

  private static byte[] write(ImageRegistry registry, Image image, Job job) throws IOException {
    var out = new ByteArrayOutputStream();
    registry.write(image, job.format(), out, WriteOptions.defaults().withQuality(Job.QUALITY));
    return out.toByteArray();
  }

  @Override
  public void close() throws IOException {
    runtime.close();
  }
}
