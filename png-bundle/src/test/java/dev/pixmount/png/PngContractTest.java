package dev.pixmount.png;

import dev.pixmount.api.Creator;
import dev.pixmount.testkit.FormatContract;

class PngContractTest extends FormatContract {
  @Override
  protected Creator creator() {
    return new PngFormat();
  }
}
