package dev.pixmount.isolation.child;

import dev.pixmount.api.ImageException;
import dev.pixmount.isolation.wire.Failure;
import dev.pixmount.isolation.wire.Link;
import dev.pixmount.isolation.wire.Message;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.function.Consumer;

/** The parent, as a codec's input, frames and output call it from any thread. */
final class Parent {
  private final Link link;

  Parent(Link link) {
    this.link = link;
  }

  /** Sends a message that has no answer. It leaves with the next one that has. */
  synchronized void tell(Message message, Consumer<Link> arguments) {
    arguments.accept(link.put(message));
  }

  synchronized <T> T ask(Message message, Consumer<Link> arguments, Answer<T> answer)
      throws IOException {
    tell(message, arguments);
    if (link.oneOf(Message.values()) == Message.FAILED) {
      throw Failure.read(link).raise();
    }
    return answer.read(link);
  }

  /** The same for the methods of the API that throw no other checked exception. */
  <T> T askOrRefuse(Message message, Consumer<Link> arguments, Answer<T> answer)
      throws ImageException {
    try {
      return ask(message, arguments, answer);
    } catch (ImageException refusal) {
      throw refusal;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The parent has counted the memory already. */
  static byte[] array(long length) {
    return new byte[(int) length];
  }

  interface Answer<T> {
    T read(Link link) throws IOException;
  }
}
