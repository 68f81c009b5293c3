package dev.pixmount.webp;

import dev.pixmount.api.Creator;
import dev.pixmount.api.Frames;
import dev.pixmount.api.Layout;
import dev.pixmount.testkit.FormatContract;
import dev.pixmount.testkit.Pictures;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

class WebpContractTest extends FormatContract {
  private static final WebpFormat WEBP = new WebpFormat("");

  @Override
  protected Creator creator() {
    return WEBP;
  }

  @Override
  protected double tolerance() {
    return 8;
  }

  @Override
  protected int largestError() {
    return 20;
  }

  @Override
  protected List<byte[]> samples() throws IOException {
    List<byte[]> files = new ArrayList<>(super.samples());
    files.add(WebpBytes.lossless(Frames.of(Pictures.waves(20, 9, Layout.RGBA, 0))));
    return files;
  }
}
