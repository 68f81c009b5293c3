package dev.pixmount.benchmarks.isolation;

import com.sun.jna.Pointer;
import dev.pixmount.api.Creator;
import dev.pixmount.api.Image;
import dev.pixmount.api.ImageInfo;
import dev.pixmount.api.Input;
import dev.pixmount.api.Layout;
import java.io.IOException;

/** Gives a file's last byte as a pixel, but has a segmentation fault if that is 0. */
public final class DyingCodec implements Creator {
  @Override
  public ImageInfo probe(Input input) {
    return ImageInfo.of(1, 1);
  }

  @Override
  public Image create(Input input) throws IOException {
    byte[] file = input.bytes();
    byte last = file[file.length - 1];
    if (last == 0) {
      new Pointer(8).setByte(0, last);
    }
    return Image.of(1, 1, Layout.GRAY, new byte[] {last});
  }
}
