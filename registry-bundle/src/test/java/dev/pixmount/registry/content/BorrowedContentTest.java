package dev.pixmount.registry.content;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pixmount.api.Source;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BorrowedContentTest {
  @Test
  void anOpenFileIsReadAfterItsNameHasGoneAndIsLeftAsItWas(@TempDir Path folder)
      throws IOException {
    Path file = Files.write(folder.resolve("a.png"), new byte[] {1, 2, 3});
    try (FileChannel channel = FileChannel.open(file)) {
      Source source = Source.of(file, channel.position(1)).named("b.png");
      Files.delete(file);
      List<Long> checked = new ArrayList<>();

      try (Content content = Content.open(source, checked::add, any -> true)) {
        assertThat(content.head(9)).containsExactly(1, 2, 3);
      }

      assertThat(checked).containsExactly(3L);
      assertThat(channel.position()).isEqualTo(1);
    }
  }
}
