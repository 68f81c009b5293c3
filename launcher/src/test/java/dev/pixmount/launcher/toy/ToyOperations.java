package dev.pixmount.launcher.toy;

import dev.pixmount.api.Image;
import dev.pixmount.api.Operation;
import dev.pixmount.api.Region;
import dev.pixmount.api.Workspace;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.util.Dictionary;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.osgi.framework.BundleActivator;
import org.osgi.framework.BundleContext;
import org.osgi.framework.FrameworkUtil;

/**
 * Two operations to put in bundles of their own, with the fault that the manifest names. The one,
 * {@code redden}, adds to each pixel's first sample in place. The other, {@code brightest}, chooses
 * that pixel.
 */
public final class ToyOperations implements BundleActivator, Operation {
  private Fault fault;
  private int gate;

  @Override
  public void start(BundleContext context) {
    Dictionary<String, String> headers = context.getBundle().getHeaders();
    fault = Fault.valueOf(headers.get("Toy-Fault"));
    gate = Integer.parseInt(headers.get("Toy-Gate"));
    Integer ranking = Integer.valueOf(headers.get("Toy-Ranking"));
    String amount =
        switch (fault) {
          case TAKES_LESS -> "amount=0..5 default 1";
          case MISDECLARES -> "amount=lots..more";
          default -> "amount=0..255 default 60";
        };
    publish(
        context,
        Map.of(
            "service.ranking",
            ranking,
            "pixmount.operation.name",
            "redden",
            "pixmount.operation.arguments",
            List.of(amount, "how=plain|odd|slow default plain"),
            "pixmount.operation.examples",
            fault == Fault.TAKES_LESS ? "1" : "60"));
    if (fault != Fault.LACKS_ONE) {
      publish(
          context,
          Map.of(
              "service.ranking",
              ranking,
              "pixmount.operation.name",
              "brightest",
              "pixmount.operation.preview",
              50));
    }
  }

  private void publish(BundleContext context, Map<String, Object> properties) {
    context.registerService(Operation.class, this, FrameworkUtil.asDictionary(properties));
  }

  @Override
  public void stop(BundleContext context) {}

  @Override
  public Image apply(Image frame, Workspace workspace) throws IOException {
    int index = workspace.once(Counter.class, Counter::new).frames++;
    int amount = fault == Fault.DOES_NOTHING ? 0 : (int) workspace.number("amount");
    for (int i = 0; i < frame.pixels().length; i += frame.layout().pixelBytes()) {
      frame.pixels()[i] = (byte) Math.min(255, (frame.pixels()[i] & 0xff) + amount);
    }
    if (workspace.text("how").equals("slow")) {
      try (var socket = new Socket(InetAddress.getLoopbackAddress(), gate)) {
        socket.getInputStream().read();
      }
    }
    workspace.warn("frame " + index);
    boolean odd = workspace.text("how").equals("odd");
    if (fault == Fault.ALWAYS_CRASHES
        || (odd && fault == Fault.CRASHES)
        || (odd && fault == Fault.CRASHES_IN_A_LATER_FRAME && index == 2)) {
      throw new IllegalStateException("the toy broke");
    }
    return odd && fault == Fault.GROWS ? workspace.resize(frame, 10 + index, 10) : frame;
  }

  @Override
  public Optional<Region> choose(Image preview, Workspace workspace) {
    workspace.warn("saw " + preview.width() + "x" + preview.height() + " " + workspace.window());
    Optional<Region> best = Optional.empty();
    int most = 0;
    for (int y = 0; y < preview.height(); y++) {
      for (int x = 0; x < preview.width(); x++) {
        if ((preview.argb(x, y) & 0xff) > most) {
          most = preview.argb(x, y) & 0xff;
          best = Optional.of(new Region(x, y, 1, 1));
        }
      }
    }
    return fault == Fault.CHOOSES_OTHERWISE ? Optional.of(new Region(0, 0, 2, 2)) : best;
  }

  /** What is wrong with a version. Those that crash or grow do so only when told to be odd. */
  public enum Fault {
    NONE,
    CRASHES,
    CRASHES_IN_A_LATER_FRAME,
    GROWS,
    ALWAYS_CRASHES,
    DOES_NOTHING,
    CHOOSES_OTHERWISE,
    TAKES_LESS,
    LACKS_ONE,
    MISDECLARES
  }

  private static final class Counter {
    private int frames;
  }
}
