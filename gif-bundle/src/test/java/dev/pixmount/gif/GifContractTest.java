package dev.pixmount.gif;

import dev.pixmount.api.Creator;
import dev.pixmount.testkit.FormatContract;

class GifContractTest extends FormatContract {
  @Override
  protected Creator creator() {
    return new GifFormat();
  }

  @Override
  protected double tolerance() {
    return 5;
  }

  @Override
  protected int largestError() {
    return 10;
  }
}
