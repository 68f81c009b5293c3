package dev.pixmount.launcher.toy;

import dev.pixmount.api.Creator;
import dev.pixmount.api.Encoder;
import dev.pixmount.api.Frames;
import dev.pixmount.api.Image;
import dev.pixmount.api.ImageException;
import dev.pixmount.api.ImageInfo;
import dev.pixmount.api.Input;
import dev.pixmount.api.Layout;
import dev.pixmount.api.RowWriter;
import dev.pixmount.api.Rows;
import dev.pixmount.api.WriteOptions;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.Socket;
import java.time.Duration;
import java.util.Dictionary;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import org.osgi.framework.BundleActivator;
import org.osgi.framework.BundleContext;
import org.osgi.framework.FrameworkUtil;

/**
 * A format to put in bundles of its own, each with the flaw that its manifest names. A file is
 * "TOY", a mark, four numbers, and then each frame's delay and RGBA pixels.
 */
public final class Toy implements BundleActivator, Creator, Encoder {
  /** The mark of a file that the trial's own pictures are not like. */
  public static final char ODD = 'O';

  /** The mark of a file whose decoding waits at the gate. */
  public static final char SLOW = 'S';

  /** The mark of a file that only {@link Flaw#READS_MORE} reads. */
  public static final char NEW = 'N';

  /** The width of the pictures on which the flawed writers crash. */
  public static final int ODD_WIDTH = 333;

  private Flaw flaw;
  private int gate;
  private String hoard;
  private boolean byRows;

  @Override
  public void start(BundleContext context) throws InterruptedException {
    Dictionary<String, String> headers = context.getBundle().getHeaders();
    flaw = Flaw.valueOf(headers.get("Toy-Flaw"));
    gate = Integer.parseInt(headers.get("Toy-Gate"));
    byRows = headers.get("Toy-Rows") != null;
    hoard = headers.get("Toy-Hoard");
    if (flaw == Flaw.HANGS_IN_START) {
      new CountDownLatch(1).await();
    } else if (flaw == Flaw.WAITS_IN_START) {
      waitAtGate();
    } else if (flaw == Flaw.FAILS_AS_ITSELF
        && !context.getBundle().getLocation().contains("copy")) {
      throw new IllegalStateException("only a copy starts");
    }
    Map<String, Object> properties =
        Map.of(
            "service.ranking", Integer.valueOf(headers.get("Toy-Ranking")),
            "pixmount.format.name", headers.get("Toy-Format"),
            "pixmount.format.extensions", headers.get("Toy-Format"),
            "pixmount.format.mediaTypes", "image/" + headers.get("Toy-Format"),
            "pixmount.format.signatures", headers.get("Toy-Signature"),
            "pixmount.format.features", List.of("ALPHA", "ANIMATION"));
    context.registerService(
        new String[] {Creator.class.getName(), Encoder.class.getName()},
        this,
        FrameworkUtil.asDictionary(properties));
  }

  @Override
  public void stop(BundleContext context) {
    if (flaw == Flaw.WAITS_IN_STOP) {
      waitAtGate();
    }
  }

  /** No interrupt ends this, but only the test's closing the connection. */
  private void waitAtGate() {
    try (var socket = new Socket(InetAddress.getLoopbackAddress(), gate)) {
      socket.getInputStream().read();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public ImageInfo probe(Input input) throws IOException {
    return new Reader(input).info();
  }

  @Override
  public Image create(Input input) throws IOException {
    return new Reader(input).next().orElseThrow();
  }

  @Override
  public Frames frames(Input input) throws IOException {
    return new Reader(input);
  }

  @Override
  public List<String> encode(Frames frames, OutputStream stream, WriteOptions options)
      throws IOException {
    ImageInfo info = frames.info();
    DataOutputStream out = begin(stream, info);
    for (int i = 0; i < info.frames(); i++) {
      Image frame = frames.next().orElseThrow();
      byte[] pixels = frame.convert(Layout.RGBA).pixels().clone();
      if (flaw == Flaw.WRITES_WRONG) {
        Flaw.SWAPS_CHANNELS.spoil(pixels, info.width());
      }
      out.writeInt((int) frame.delay().toMillis());
      out.write(pixels);
    }
    if (flaw == Flaw.CRASHES_IN_WRITING && info.width() == ODD_WIDTH) {
      throw new IllegalStateException("the toy broke");
    }
    return List.of();
  }

  private DataOutputStream begin(OutputStream stream, ImageInfo info) throws IOException {
    var out = new DataOutputStream(stream);
    out.writeBytes(flaw == Flaw.WRITES_NEW_FILES ? "TOY" + NEW : "TOY-");
    for (int number : new int[] {info.width(), info.height(), info.frames(), info.loopCount()}) {
      out.writeInt(number);
    }
    return out;
  }

  @Override
  public Optional<RowWriter> startRows(
      ImageInfo info, Layout layout, OutputStream stream, WriteOptions options) throws IOException {
    if (!byRows) {
      return Optional.empty();
    }
    DataOutputStream out = begin(stream, info);
    out.writeInt(0);
    return Optional.of(new Writer(out, info.width() == ODD_WIDTH));
  }

  private final class Writer implements RowWriter {
    private final OutputStream out;
    private final boolean odd;
    private int strips;

    Writer(OutputStream out, boolean odd) {
      this.out = out;
      this.odd = odd;
    }

    @Override
    public void add(Image strip) throws IOException {
      byte[] pixels = strip.convert(Layout.RGBA).pixels();
      boolean halfway = odd && ++strips == 10;
      if (flaw == Flaw.WRITES_WRONG_ROWS) {
        Flaw.SWAPS_CHANNELS.spoil(pixels, strip.width());
      } else if (halfway && flaw == Flaw.CRASHES_IN_WRITING) {
        throw new IllegalStateException("the toy broke");
      } else if (halfway && flaw == Flaw.WAITS_IN_WRITING_ROWS) {
        waitAtGate();
      }
      out.write(pixels);
    }

    @Override
    public List<String> finish() {
      return List.of();
    }
  }

  private final class Reader implements Frames {
    private final Input input;
    private final DataInputStream in;
    private final int mark;
    private final ImageInfo info;
    private int given;

    Reader(Input input) throws IOException {
      this.input = input;
      in = new DataInputStream(input.open());
      mark = in.readInt() & 0xff;
      if (mark == NEW && flaw != Flaw.READS_MORE && flaw != Flaw.WRITES_NEW_FILES) {
        throw ImageException.unsupported("this toy is too new");
      }
      ImageInfo still = ImageInfo.of(in.readInt(), in.readInt()).withAlpha(true);
      int frames = in.readInt();
      info =
          still
              .withAnimation(
                  flaw == Flaw.LOSES_A_FRAME ? Math.max(1, frames - 1) : frames, in.readInt())
              .withSize(
                  flaw == Flaw.MAGENTA ? 1 : still.width(),
                  flaw == Flaw.MAGENTA ? 1 : still.height());
    }

    @Override
    public ImageInfo info() {
      return info;
    }

    @Override
    public Optional<Image> next() throws IOException {
      if (mark == SLOW && flaw == Flaw.RESERVES) {
        input.reserve(0, 150 << 20);
      }
      if (mark == ODD && (flaw == Flaw.LEAKS || flaw == Flaw.GORGES)) {
        Hoard.take(hoard, flaw == Flaw.LEAKS);
      }
      if (mark == SLOW || flaw == Flaw.WAITS_IN_READING) {
        waitAtGate();
      }
      if (flaw == Flaw.PASSES_ON) {
        throw ImageException.unsupported("this toy is for the other");
      }
      if (mark == ODD) {
        flaw.meetOddFile(given);
      }
      var delay = Duration.ofMillis(in.readInt() * (flaw == Flaw.HURRIES ? 0L : 1L));
      if (byRows && info.frames() == 1) {
        return Optional.of(readRows().withDelay(delay));
      }
      byte[] pixels = input.allocate(4L * info.width() * info.height());
      in.readFully(pixels);
      if (flaw.showsIn(mark == ODD, input.maxShrink(), given++, info.width())) {
        flaw.spoil(pixels, info.width());
      }
      return Optional.of(
          Image.of(info.width(), info.height(), Layout.RGBA, pixels).withDelay(delay));
    }

    private Image readRows() throws IOException {
      Rows rows = input.rows(info.width(), info.height(), Layout.RGBA);
      byte[] row = input.allocate(4L * info.width());
      for (int y = 0; y < info.height(); y++) {
        if (flaw == Flaw.CRASHES_AFTER_SOME_ROWS && y == 3000) {
          throw new IllegalStateException("the toy broke");
        }
        in.readFully(row);
        rows.add(row, 0);
      }
      return rows.finish();
    }
  }
}
