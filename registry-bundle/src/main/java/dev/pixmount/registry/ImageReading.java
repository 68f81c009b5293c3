package dev.pixmount.registry;

import dev.pixmount.api.Frames;
import dev.pixmount.api.Image;
import dev.pixmount.api.ImageException;
import dev.pixmount.api.ImageInfo;
import dev.pixmount.api.Limit;
import dev.pixmount.api.ReadOptions;
import dev.pixmount.registry.geometry.Checkpoint;
import dev.pixmount.registry.memory.Allowance;
import dev.pixmount.registry.operations.Decoding;
import dev.pixmount.registry.operations.OneFrame;
import dev.pixmount.registry.operations.OpenFrames;
import dev.pixmount.registry.pixels.Finisher;
import dev.pixmount.registry.providers.Call;
import java.io.IOException;

/** A read of an image that is in memory. It is finished as if a creator had given its rows. */
record ImageReading(SharedParts parts, Image image, int page) implements Decoding {
  @Override
  public ImageInfo probe() throws IOException {
    Checkpoint.ON_INTERRUPT.pass();
    if (page > 1) {
      throw ImageException.unsupported("there is no page " + page + "; an image has 1");
    }
    return Finisher.probed(Frames.of(image).info());
  }

  @Override
  public Image create(Choice choice) throws IOException {
    ReadOptions options = choice.of(probe());
    try (Allowance memory = parts.budget().open()) {
      return Allowance.guard(() -> finish(options, memory));
    }
  }

  private Image finish(ReadOptions options, Allowance memory) throws IOException {
    var call = new Call();
    image.warnings().forEach(call::warn);
    var finisher =
        new Finisher(Frames.of(image).info(), options, parts.profiles(), memory, call::warn);
    Limit.PIXELS.check(
        Math.max((long) image.width() * image.height(), finisher.framing().target().pixels()),
        parts.settings().get().limit(Limit.PIXELS, options));
    memory.count(image.pixels().length);
    if (!memory.tryAdmit(finisher.estimate())) {
      memory.admit(finisher.estimate());
    }
    Image framed = finisher.framing().copy(image, Checkpoint.ON_INTERRUPT);
    return finisher.finish(framed).withDelay(image.delay()).withWarnings(call.warnings());
  }

  @Override
  public OpenFrames frames(Choice choice) throws IOException {
    return new OneFrame(create(choice));
  }

  @Override
  public <T> T whileOpen(Call.Action<T> action) throws IOException {
    return action.run();
  }

  @Override
  public Decoding again() {
    return this;
  }
}
