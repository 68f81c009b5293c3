package dev.pixmount.http.exchange;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.pixmount.api.Source;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.file.Files;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class SpoolTest {
  @Property(seed = "1")
  void whatIsWrittenIsReadAndAllSpaceComesBack(
      @ForAll List<byte[]> chunks, @ForAll @IntRange(min = 0, max = 500) int heap)
      throws IOException {
    var space = new SpoolSpace(heap, Long.MAX_VALUE);
    var expected = new ByteArrayOutputStream();
    Source source;
    try (var spool = new Spool(space, Long.MAX_VALUE)) {
      for (byte[] chunk : chunks) {
        spool.write(chunk);
        expected.write(chunk);
      }
      source = spool.source();

      assertThat(spool.open()).hasBinaryContent(expected.toByteArray());
      assertThat(
              source.channel().isPresent()
                  ? Channels.newInputStream(source.channel().get().position(0)).readAllBytes()
                  : source.bytes().orElseThrow())
          .isEqualTo(expected.toByteArray());
      assertThat(space.heap().used()).isLessThanOrEqualTo(heap);
    }
    assertThat(space.heap().used()).isZero();
    assertThat(space.disk().used()).isZero();
    assertThat(source.file().filter(Files::exists)).isEmpty();
  }

  @Test
  void aServerKeepsTwoGibibytesOnDisk() {
    SpoolSpace.Quota disk = SpoolSpace.usual().disk();

    assertThat(disk.tryTake(2L << 30)).isTrue();
    assertThat(disk.tryTake(1)).isFalse();
  }

  @Test
  void aFullSpaceIsBusyAndALongBodyIsTooLarge() throws IOException {
    try (var spool = new Spool(new SpoolSpace(10, 20), 30)) {
      assertThat(catchThrowableOfType(Problem.class, () -> spool.write(new byte[21])).status())
          .isEqualTo(503);
      assertThat(catchThrowableOfType(Problem.class, () -> spool.write(new byte[31])).status())
          .isEqualTo(413);
    }
  }
}
