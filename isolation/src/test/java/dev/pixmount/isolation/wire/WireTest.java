package dev.pixmount.isolation.wire;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pixmount.api.Image;
import dev.pixmount.api.ImageException;
import dev.pixmount.api.Layout;
import dev.pixmount.api.Metadata;
import java.nio.ByteBuffer;
import java.nio.channels.ByteChannel;
import java.util.Map;
import org.junit.jupiter.api.Test;

class WireTest {
  private final Link link = new Link(new Loop());

  @Test
  void aLengthCannotMakeTheReaderAllocateMoreThanIsAllowed() {
    link.put(Integer.MAX_VALUE - 8).put(Integer.MAX_VALUE).put("").put("").put("").flush();
    link.allow(1000);
    assertThatThrownBy(link::bytes).hasMessageContaining("more text and metadata");
    link.allow(150);
    assertThatThrownBy(link::texts).hasMessageContaining("more text and metadata");
  }

  @Test
  void aConstantThatIsNoneIsRefused() {
    link.put(-1).put(Message.values().length);
    for (int i = 0; i < 2; i++) {
      assertThatThrownBy(() -> link.oneOf(Message.values())).hasMessageContaining("out of range");
    }
  }

  @Test
  void anImageWithoutRoomIsSkippedWhole() {
    Values.put(link, Image.of(300, 300, Layout.RGB, new byte[270_000]));
    link.put("next \ud800");
    Values.Allocator full =
        length -> {
          throw new ImageException(ImageException.Kind.BUSY, length + " bytes");
        };
    assertThatThrownBy(() -> Values.image(link, full)).hasMessage("270000 bytes");
    assertThat(link.text()).isEqualTo("next \ud800");
  }

  @Test
  void noMetadataIsToldFromEmptyMetadata() throws ImageException {
    Image bare = Image.of(1, 1, Layout.GRAY, new byte[1]);
    Values.put(link, bare);
    Values.put(link, bare.withMetadata(Metadata.none().withText(Map.of())));
    assertThat(Values.image(link, n -> new byte[1]).metadata()).isSameAs(Metadata.none());
    assertThat(Values.image(link, n -> new byte[1]).metadata()).isNotSameAs(Metadata.none());
  }

  @Test
  void aCrashKeepsItsWordsItsTraceAndItsCause() {
    var crash = new IllegalStateException("broke", new ArithmeticException("/ by zero"));
    Failure.put(link, crash);
    assertThatThrownBy(Failure.read(link)::raise)
        .hasToString(crash.toString())
        .hasStackTraceContaining("aCrashKeepsItsWordsItsTraceAndItsCause(WireTest.java:")
        .cause()
        .hasToString(crash.getCause().toString());
  }

  /** Reads what was written to it. */
  private static final class Loop implements ByteChannel {
    private final ByteBuffer bytes = ByteBuffer.allocate(1 << 20);
    private int taken;

    @Override
    public int write(ByteBuffer from) {
      int count = from.remaining();
      bytes.put(from);
      return count;
    }

    @Override
    public int read(ByteBuffer into) {
      int count = Math.min(into.remaining(), bytes.position() - taken);
      into.put(bytes.array(), taken, count);
      taken += count;
      return count == 0 ? -1 : count;
    }

    @Override
    public boolean isOpen() {
      return true;
    }

    @Override
    public void close() {}
  }
}
