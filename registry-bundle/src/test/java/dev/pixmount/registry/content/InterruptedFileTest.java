package dev.pixmount.registry.content;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A channel has an exception of its own for an interrupt, which callers must not have to know. */
class InterruptedFileTest {
  @ParameterizedTest
  @ValueSource(strings = {"read", "read borrowed", "append"})
  void anInterruptGivesTheUsualException(String deed, @TempDir Path folder) throws IOException {
    Path file = Files.write(folder.resolve("file"), new byte[1]);
    try (var channel = FileChannel.open(file, StandardOpenOption.READ, StandardOpenOption.WRITE)) {
      var own = new FileContent(channel, 1);
      Content content = deed.equals("read") ? own : new BorrowedContent(channel, 1);
      Thread.currentThread().interrupt();
      Throwable failure =
          deed.equals("append")
              ? catchThrowable(() -> own.append(new byte[1], 0, 1))
              : catchThrowable(() -> content.read(0, new byte[1], 0, 1));
      assertThat(Thread.interrupted()).isTrue();
      assertThat(failure).isInstanceOf(InterruptedIOException.class);
    }
  }
}
