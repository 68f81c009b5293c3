package dev.pixmount.shell.batch;

import dev.pixmount.api.ImageException;
import dev.pixmount.api.ImageException.Kind;
import dev.pixmount.api.ImageInfo;
import dev.pixmount.api.ImageRegistry;
import dev.pixmount.api.ReadOptions;
import dev.pixmount.api.Source;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** An input as a source that can be read twice. A pipe is copied to a temporary file for that. */
public final class OpenInput implements Closeable {
  private final InputFile file;
  private final ImageRegistry registry;
  private final ReadOptions options;
  private @Nullable Path copy;

  OpenInput(InputFile file, ImageRegistry registry, ReadOptions options) {
    this.file = file;
    this.registry = registry;
    this.options = options;
  }

  public InputFile file() {
    return file;
  }

  public Source source() throws IOException {
    Path path = file.path();
    if (file.isStandardInput()
        || (Files.exists(path) && !Files.isRegularFile(path) && !Files.isDirectory(path))) {
      return Source.of(copy != null ? copy : copyPipe()).named(file.name());
    } else if (file.isDangling()) {
      throw new IOException(
          "it is a link to " + Files.readSymbolicLink(path) + ", which is not there");
    }
    return Source.of(path);
  }

  public ImageInfo probe() throws IOException {
    return registry.probe(source(), options);
  }

  @Override
  public void close() throws IOException {
    if (copy != null) {
      Files.deleteIfExists(copy);
    }
  }

  /**
   * An endless pipe ends at the limit, which only the registry knows, so that is asked in between.
   */
  private Path copyPipe() throws IOException {
    Path target = Files.createTempFile("pixmount-", ".pipe");
    copy = target;
    try (OutputStream out = Files.newOutputStream(target);
        InputStream pipe = file.isStandardInput() ? null : Files.newInputStream(file.path())) {
      InputStream in = pipe != null ? pipe : System.in;
      byte[] chunk = new byte[1 << 16];
      long nextCheck = 1 << 24;
      long length = 0;
      for (int count = in.read(chunk); count >= 0; count = in.read(chunk)) {
        out.write(chunk, 0, count);
        length += count;
        if (length > nextCheck) {
          nextCheck += length / 2;
          refuseIfOverLimit(target);
        }
      }
    }
    return target;
  }

  private void refuseIfOverLimit(Path start) throws IOException {
    try {
      registry.probe(Source.of(start).named(file.name()), options);
    } catch (ImageException e) {
      if (e.kind() == Kind.OVER_LIMIT) {
        throw e;
      }
    }
  }
}
