package dev.pixmount.shell.batch;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.channels.Channels;
import org.junit.jupiter.api.Test;

class ConsoleTest {
  @Test
  void aLineReplacesTheProgressAndBringsItBack() {
    var bytes = new ByteArrayOutputStream();
    var stream = new PrintStream(bytes, true, UTF_8);
    var console = new Console(stream, stream, true, false);
    console.progress("1/2");
    console.error("x");
    assertThat(bytes.toString(UTF_8)).endsWith("1/2\r   \rx" + System.lineSeparator() + "\r\r1/2");
  }

  @Test
  void anInterruptedThreadPrintsWithoutClosingTheChannel() {
    var channel = Channels.newChannel(new ByteArrayOutputStream());
    var stream = new PrintStream(Channels.newOutputStream(channel), true, UTF_8);
    Thread.currentThread().interrupt();
    new Console(stream, stream, false, false).print("x");
    assertThat(Thread.interrupted()).isTrue();
    assertThat(channel.isOpen()).isTrue();
  }
}
