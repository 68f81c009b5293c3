package dev.pixmount.operations;

import dev.pixmount.api.Operation;
import dev.pixmount.operations.color.Brightness;
import dev.pixmount.operations.color.Colorize;
import dev.pixmount.operations.color.Contrast;
import dev.pixmount.operations.color.Equalize;
import dev.pixmount.operations.color.Grayscale;
import dev.pixmount.operations.color.Rgb;
import dev.pixmount.operations.color.Saturation;
import dev.pixmount.operations.filter.Blur;
import dev.pixmount.operations.filter.Sharpen;
import dev.pixmount.operations.geometry.Flip;
import dev.pixmount.operations.geometry.Rotate;
import dev.pixmount.operations.geometry.Stretch;
import dev.pixmount.operations.geometry.Trim;
import dev.pixmount.operations.overlay.Fill;
import dev.pixmount.operations.overlay.RoundCorner;
import dev.pixmount.operations.overlay.Watermark;
import dev.pixmount.testkit.OperationContract;
import org.junit.jupiter.api.Nested;

class ContractsTest {
  @Nested
  class OfFlip extends OperationContract {
    @Override
    protected Operation operation() {
      return new Flip();
    }
  }

  @Nested
  class OfRotate extends OperationContract {
    @Override
    protected Operation operation() {
      return new Rotate();
    }
  }

  @Nested
  class OfTrim extends OperationContract {
    @Override
    protected Operation operation() {
      return new Trim();
    }
  }

  @Nested
  class OfStretch extends OperationContract {
    @Override
    protected Operation operation() {
      return new Stretch();
    }
  }

  @Nested
  class OfFill extends OperationContract {
    @Override
    protected Operation operation() {
      return new Fill();
    }
  }

  @Nested
  class OfBlur extends OperationContract {
    @Override
    protected Operation operation() {
      return new Blur();
    }
  }

  @Nested
  class OfSharpen extends OperationContract {
    @Override
    protected Operation operation() {
      return new Sharpen();
    }
  }

  @Nested
  class OfGrayscale extends OperationContract {
    @Override
    protected Operation operation() {
      return new Grayscale();
    }
  }

  @Nested
  class OfBrightness extends OperationContract {
    @Override
    protected Operation operation() {
      return new Brightness();
    }
  }

  @Nested
  class OfContrast extends OperationContract {
    @Override
    protected Operation operation() {
      return new Contrast();
    }
  }

  @Nested
  class OfSaturation extends OperationContract {
    @Override
    protected Operation operation() {
      return new Saturation();
    }
  }

  @Nested
  class OfRgb extends OperationContract {
    @Override
    protected Operation operation() {
      return new Rgb();
    }
  }

  @Nested
  class OfColorize extends OperationContract {
    @Override
    protected Operation operation() {
      return new Colorize();
    }
  }

  @Nested
  class OfEqualize extends OperationContract {
    @Override
    protected Operation operation() {
      return new Equalize();
    }
  }

  @Nested
  class OfRoundCorner extends OperationContract {
    @Override
    protected Operation operation() {
      return new RoundCorner();
    }
  }

  @Nested
  class OfWatermark extends OperationContract {
    @Override
    protected Operation operation() {
      return new Watermark();
    }
  }
}
