package dev.pixmount.spark;

import dev.pixmount.api.ImageException;
import dev.pixmount.api.ImageException.Kind;
import dev.pixmount.api.ImageRegistry;
import java.io.IOException;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.spark.rdd.InputFileBlockHolder;

/** Work on one picture, which can be done again from its start. */
interface Attempt<T> {
  T run(ImageRegistry registry) throws IOException;

  /**
   * Gives the work's result, or else what is made of the picture's failure. A crash counts as the
   * picture's if it happens twice. Whatever may pass, such as a lack of memory, is thrown with the
   * file's name, so that Spark retries the task.
   */
  static <T> T settle(
      Registries registries, Supplier<String> file, Attempt<T> work, Function<Failure, T> failed)
      throws IOException {
    try {
      return retryingACrash(registries, work);
    } catch (IOException e) {
      if (e instanceof ImageException refusal && refusal.kind() != Kind.BUSY) {
        return failed.apply(new Failure(refusal.kind().name(), String.valueOf(e.getMessage())));
      }
      throw new IOException(file.get() + ": " + e.getMessage(), e);
    }
  }

  /** The file that this task's current row comes from, as far as Spark knows it. */
  static String fileOfRow() {
    String file = InputFileBlockHolder.getInputFilePath().toString();
    return file.isEmpty() ? "a picture" : file;
  }

  private static <T> T retryingACrash(Registries registries, Attempt<T> work) throws IOException {
    ImageRegistry registry = registries.running();
    for (boolean retried = false; ; retried = true) {
      try {
        return work.run(registry);
      } catch (ImageException e) {
        registry = registries.running(); // one that is closing fails every picture
        if (retried || e.kind() != Kind.PROVIDER_FAILED) {
          throw e;
        }
      }
    }
  }

  /** Gives the registry, and throws once that has begun to close. */
  interface Registries {
    ImageRegistry running() throws IOException;
  }
}
