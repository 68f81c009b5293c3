package dev.pixmount.spark;

import java.io.IOException;
import java.net.URI;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.hadoop.fs.FileAlreadyExistsException;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;

/**
 * Local files on which another attempt wins each rename of a thumbnail, and the loser gets an
 * exception, as on S3. One rename, late in the job, fails outright.
 */
public final class ContestedFiles extends RawLocalFileSystem {
  static final AtomicInteger RENAMES = new AtomicInteger();

  @Override
  public URI getUri() {
    return URI.create("contested:///");
  }

  @Override
  public boolean rename(Path from, Path to) throws IOException {
    if (!to.getName().endsWith(".webp")) {
      return super.rename(from, to);
    }
    if (RENAMES.incrementAndGet() == 22) {
      throw new IOException("the connection was reset");
    }
    super.rename(from, to);
    throw new FileAlreadyExistsException(to + " exists");
  }

  @Override
  public FileStatus[] listStatus(Path folder) throws IOException {
    if (folder.getName().equals("contested")) {
      throw new IOException("the originals must not be listed in one piece");
    }
    return super.listStatus(folder);
  }
}
