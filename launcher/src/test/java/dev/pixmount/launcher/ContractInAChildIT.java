package dev.pixmount.launcher;

import static dev.pixmount.api.Feature.ALPHA;
import static dev.pixmount.api.Feature.ANIMATION;
import static dev.pixmount.api.Feature.DEEP_COLOR;
import static dev.pixmount.api.Feature.DENSITY;
import static dev.pixmount.api.Feature.EXIF;
import static dev.pixmount.api.Feature.IPTC;
import static dev.pixmount.api.Feature.PROFILE;
import static dev.pixmount.api.Feature.TEXT;
import static dev.pixmount.api.Feature.XMP;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.pixmount.api.Creator;
import dev.pixmount.api.Encoder;
import dev.pixmount.api.Frames;
import dev.pixmount.api.Image;
import dev.pixmount.api.ImageFormat;
import dev.pixmount.api.ImageInfo;
import dev.pixmount.api.Input;
import dev.pixmount.api.WriteOptions;
import dev.pixmount.contracts.Isolation;
import dev.pixmount.testkit.FormatContract;
import dev.pixmount.testkit.Pictures;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Timeout;
import org.osgi.framework.BundleContext;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.InvalidSyntaxException;

/** The test kit's contract, which each format's own tests run in the process, through a child. */
@Timeout(180)
class ContractInAChildIT {
  private static Pixmount pixmount;

  @BeforeAll
  static void start() throws IOException {
    pixmount = Pixmount.start(Map.of("isolate", "png,jpeg,avif"));
    pixmount.install(Cli.DISTRIBUTION.resolve("bundles/pixmount-heif.jar"));
  }

  @AfterAll
  static void stop() throws IOException {
    pixmount.close();
  }

  @Nested
  class Png extends Contract {
    Png() {
      super(new PngCodec(), 0);
    }
  }

  @Nested
  class Jpeg extends Contract {
    Jpeg() {
      super(new JpegCodec(), 4);
    }
  }

  @Nested
  class Avif extends Contract {
    Avif() {
      super(new AvifCodec(), 8);
    }
  }

  @ImageFormat(
      name = "png",
      signatures = "89 50 4E 47",
      features = {ANIMATION, ALPHA, DEEP_COLOR, PROFILE, EXIF, XMP, DENSITY, TEXT})
  static class PngCodec extends InAChild {}

  @ImageFormat(
      name = "jpeg",
      signatures = "FF D8 FF",
      features = {PROFILE, EXIF, XMP, IPTC, DENSITY})
  static class JpegCodec extends InAChild {}

  @ImageFormat(
      name = "avif",
      signatures = "?? ?? ?? ?? 66 74 79 70",
      features = {ALPHA, PROFILE, EXIF, XMP})
  static class AvifCodec extends InAChild {}

  abstract static class Contract extends FormatContract {
    private final InAChild codec;
    private final double tolerance;

    Contract(InAChild codec, double tolerance) {
      this.codec = codec;
      this.tolerance = tolerance;
    }

    @BeforeEach
    void needsItsLibrary() {
      assumeTrue(pixmount.registry().encoderFor(codec.name()).isPresent());
    }

    @Override
    protected Creator creator() {
      return codec;
    }

    @Override
    protected double tolerance() {
      return tolerance;
    }

    @Override
    protected int largestError() {
      return 20;
    }

    /** The contract reads each sample thousands of times, so the shortest stands for all. */
    @Override
    protected List<byte[]> samples() throws IOException {
      return super.samples().stream().min(Comparator.comparing(f -> f.length)).stream().toList();
    }
  }

  /** Makes each method a call of its own in a child. */
  abstract static class InAChild implements Creator, Encoder {
    String name() {
      return getClass().getAnnotation(ImageFormat.class).name();
    }

    private Closeable open() throws IOException {
      BundleContext context =
          FrameworkUtil.getBundle(pixmount.registry().getClass()).getBundleContext();
      try {
        var service =
            context.getServiceReferences(Creator.class, "(pixmount.format.name=" + name() + ")");
        return context
            .getService(context.getServiceReference(Isolation.class))
            .open(service.stream().max(Comparator.naturalOrder()).orElseThrow())
            .orElseThrow();
      } catch (InvalidSyntaxException e) {
        throw new AssertionError(e);
      }
    }

    @Override
    public ImageInfo probe(Input input) throws IOException {
      try (Closeable codec = open()) {
        return ((Creator) codec).probe(input);
      }
    }

    @Override
    public Image create(Input input) throws IOException {
      try (Closeable codec = open()) {
        return ((Creator) codec).create(input);
      }
    }

    @Override
    public Frames frames(Input input) throws IOException {
      try (Closeable codec = open()) {
        Frames frames = ((Creator) codec).frames(input);
        int loopCount = frames.info().loopCount();
        return Frames.of(Pictures.all(frames), loopCount);
      }
    }

    @Override
    public List<String> encode(Frames frames, OutputStream out, WriteOptions options)
        throws IOException {
      try (Closeable codec = open()) {
        return ((Encoder) codec).encode(frames, out, options);
      }
    }
  }
}
