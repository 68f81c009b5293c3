package dev.pixmount.benchmarks;

import com.sksamuel.scrimage.ImmutableImage;
import com.sksamuel.scrimage.nio.JpegWriter;
import com.sksamuel.scrimage.nio.PngWriter;
import java.io.IOException;
import java.util.concurrent.Callable;

/** Scrimage, as its documentation uses it. */
final class ScrimagePeer implements Contender {
  @Override
  public Callable<Object> prepare(Job job, byte[] file) throws IOException {
    var jpeg = new JpegWriter(Job.QUALITY, false);
    return switch (job.action()) {
      case THUMBNAIL ->
          () ->
              ImmutableImage.loader()
                  .fromBytes(file)
                  .bound(Job.THUMBNAIL_SIZE, Job.THUMBNAIL_SIZE)
                  .bytes(jpeg);
      case DECODE, FRAMES -> () -> ImmutableImage.loader().fromBytes(file);
      case ENCODE -> {
        ImmutableImage image = ImmutableImage.loader().fromBytes(file);
        yield () -> image.bytes(job.format().equals("png") ? new PngWriter() : jpeg);
      }
    };
  }
}
