package dev.pixmount.isolation;

import dev.pixmount.api.Image;
import dev.pixmount.api.RowWriter;
import dev.pixmount.isolation.wire.Link;
import dev.pixmount.isolation.wire.Step;
import dev.pixmount.isolation.wire.Values;
import java.io.IOException;
import java.util.List;

/** An encoder's writer of rows in a child. */
final class RemoteWriter implements RowWriter {
  private final Conversation conversation;
  private final OutputHost output;

  RemoteWriter(Conversation conversation, OutputHost output) {
    this.conversation = conversation;
    this.output = output;
  }

  @Override
  public void add(Image strip) throws IOException {
    conversation.take(Step.ADD_STRIP, link -> Values.put(link, strip), output, link -> link);
  }

  @Override
  public List<String> finish() throws IOException {
    return conversation.take(Step.FINISH_WRITER, link -> {}, output, Link::texts);
  }

  @Override
  public void close() throws IOException {
    if (!conversation.isOver()) {
      conversation.take(Step.CLOSE_WRITER, link -> {}, output, link -> link);
    }
  }
}
