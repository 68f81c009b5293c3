package dev.pixmount.launcher.container;

import dev.pixmount.api.Creator;
import dev.pixmount.api.Encoder;
import dev.pixmount.api.Frames;
import dev.pixmount.api.Image;
import dev.pixmount.api.ImageInfo;
import dev.pixmount.api.Input;
import dev.pixmount.api.Layout;
import dev.pixmount.api.WriteOptions;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;

/** A format of one-pixel pictures, which does what a test tells it to. */
class Fake implements Creator, Encoder {
  private final Behaviour behaviour;

  Fake(Behaviour behaviour) {
    this.behaviour = behaviour;
  }

  static Fake giving(int gray) {
    return new Fake(() -> gray);
  }

  static Fake throwing(Throwable thrown) {
    return new Fake(
        () -> {
          throw thrown;
        });
  }

  @Override
  public ImageInfo probe(Input input) throws IOException {
    return ImageInfo.of(1, 1);
  }

  @Override
  public Image create(Input input) throws IOException {
    return Image.of(1, 1, Layout.GRAY, new byte[] {(byte) behave()});
  }

  @Override
  public List<String> encode(Frames frames, OutputStream out, WriteOptions options)
      throws IOException {
    out.write(0);
    out.write(behave());
    out.close();
    return List.of();
  }

  private int behave() throws IOException {
    try {
      return behaviour.run();
    } catch (IOException | RuntimeException | Error e) {
      throw e;
    } catch (Throwable e) {
      throw new IllegalStateException(e);
    }
  }

  interface Behaviour {
    int run() throws Throwable;
  }
}
