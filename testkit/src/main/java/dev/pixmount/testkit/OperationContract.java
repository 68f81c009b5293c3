package dev.pixmount.testkit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pixmount.api.Filter;
import dev.pixmount.api.Image;
import dev.pixmount.api.ImageException;
import dev.pixmount.api.ImageOperation;
import dev.pixmount.api.Layout;
import dev.pixmount.api.Operation;
import dev.pixmount.api.Region;
import dev.pixmount.common.operations.Layouts;
import dev.pixmount.common.operations.Parameters;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/**
 * What every operation promises, as JUnit 5 tests to inherit. It is called with each of the {@link
 * ImageOperation#examples} that its class declares.
 */
@Timeout(120)
public abstract class OperationContract {
  private static final int WIDTH = 37;
  private static final int HEIGHT = 21;

  private final Image picture = Pictures.waves(9, 7, Layout.RGBA, 5);

  /** For subclasses. */
  protected OperationContract() {}

  /** The operation under test. Return a new one each time only if it has prototype scope. */
  protected abstract Operation operation();

  /**
   * How far the results for 8 and for 16 bits may be apart, as a {@link Pictures#distance}. A
   * single pixel may be four times as far.
   */
  protected double tolerance() {
    return 2;
  }

  @Test
  final void takesEveryGreyAndRgbLayout() throws IOException {
    for (Object[] example : examples()) {
      for (Layout layout : Stream.of(Layout.values()).filter(Layouts::isPlain).toList()) {
        Image result = run(call(example), Pictures.waves(WIDTH, HEIGHT, layout, 0));
        assertTrue(Layouts.isPlain(result.layout()), layout + " became " + result.layout());
        assertTrue(result.layout().depth() >= layout.depth(), layout + " lost its depth");
      }
    }
  }

  @Test
  final void givesTheSamePictureAtBothDepths() throws IOException {
    for (Object[] example : examples()) {
      for (boolean alpha : new boolean[] {false, true}) {
        Image shallow = Pictures.waves(WIDTH, HEIGHT, Layout.of(false, alpha, 8), 0);
        Image deep = shallow.convert(Layout.of(false, alpha, 16));
        Pictures.assertClose(
            run(call(example), shallow),
            run(call(example), deep),
            tolerance(),
            (int) (4 * tolerance()));
      }
    }
  }

  @Test
  final void takesOrRefusesTheThinnestPictures() throws IOException {
    for (Object[] example : examples()) {
      for (int[] size : new int[][] {{1, 1}, {1, 300}, {300, 1}, {2, 2}}) {
        try {
          run(call(example), Pictures.noise(size[0], size[1], Layout.RGBA, 1));
        } catch (ImageException refused) {
          assertEquals(ImageException.Kind.UNSUPPORTED, refused.kind());
        }
      }
    }
  }

  @Test
  final void framesShareASizeAndALayoutButNoPixels() throws IOException {
    Image clear = Image.of(WIDTH, HEIGHT, Layout.RGBA, new byte[WIDTH * HEIGHT * 4]);
    Image opaque = Pictures.waves(WIDTH, HEIGHT, Layout.RGB, 1).convert(Layout.RGBA);
    for (Object[] example : examples()) {
      MemoryWorkspace call = call(example);
      Image first = run(call, opaque);
      byte[] before = first.pixels().clone();
      for (Image frame : List.of(clear, Pictures.noise(WIDTH, HEIGHT, Layout.RGBA, 2))) {
        Image next = run(call, frame);
        assertEquals(first.toString(), next.toString());
        assertNotSame(first.pixels(), next.pixels());
      }
      assertArrayEquals(before, first.pixels(), "a later frame changed the first");
    }
  }

  @Test
  final void leavesASecondPictureAlone() throws IOException {
    byte[] before = picture.pixels().clone();
    for (Object[] example : examples()) {
      Image result = run(call(example), Pictures.waves(WIDTH, HEIGHT, Layout.RGBA, 0));
      assertNotSame(picture.pixels(), result.pixels());
      assertArrayEquals(before, picture.pixels());
    }
  }

  /** An example may have nothing to do, so only one of them has to notice. */
  @Test
  final void stopsWhenInterrupted() throws IOException {
    Image large = Pictures.noise(512, 512, Layout.RGB, 3);
    List<Object[]> examples = examples();
    assertThrows(
        InterruptedIOException.class,
        () -> {
          Thread.currentThread().interrupt();
          try {
            for (Object[] example : examples) {
              run(call(example), large);
            }
          } finally {
            Thread.interrupted();
          }
        },
        "it never called checkpoint()");
  }

  @Test
  final void threadsGetTheSameResult() throws Exception {
    Image image = Pictures.waves(4 * WIDTH, 4 * HEIGHT, Layout.RGBA, 0);
    ExecutorService threads = Executors.newFixedThreadPool(4);
    try {
      List<Callable<Boolean>> calls = new ArrayList<>();
      for (Object[] example : examples()) {
        Image alone = run(call(example), image);
        calls.add(() -> Pictures.distance(alone, run(call(example), image)) == 0);
      }
      for (Future<Boolean> same :
          threads.invokeAll(
              Collections.nCopies(8, calls).stream().flatMap(List::stream).toList())) {
        assertTrue(same.get(), "a result differs from that of a call on its own");
      }
    } finally {
      threads.shutdownNow();
    }
  }

  private List<Object[]> examples() {
    Parameters parameters = MemoryWorkspace.parameters(operation());
    List<Object[]> lists = new ArrayList<>();
    for (Filter example : parameters.examples()) {
      List<String> pictures = parameters.pictures(example);
      lists.add(
          example.arguments().stream()
              .map(text -> pictures.contains(text) ? picture : text)
              .toArray());
    }
    return lists;
  }

  private MemoryWorkspace call(Object[] arguments) throws ImageException {
    return new MemoryWorkspace(operation(), arguments);
  }

  /** What an operation chooses comes as a picture too: its regions, white on black. */
  private Image run(MemoryWorkspace call, Image image) throws IOException {
    if (MemoryWorkspace.declaration(operation()).preview() == 0) {
      return call.apply(image);
    }
    int side = Math.min(image.width(), image.height());
    Image mask = call.allocate(image.width(), 2 * image.height(), Layout.GRAY_16);
    paint(call.choose(image), image, mask, 0);
    paint(call.choose(image, new Region(0, 0, side, side)), image, mask, image.height());
    return mask;
  }

  private static void paint(Optional<Region> chosen, Image preview, Image mask, int top) {
    if (chosen.isPresent()) {
      Region region = chosen.get();
      assertTrue(
          region.width() <= preview.width() - region.x()
              && region.height() <= preview.height() - region.y(),
          region + " does not lie within " + preview);
      for (int y = region.y(); y < region.y() + region.height(); y++) {
        int start = 2 * ((top + y) * mask.width() + region.x());
        Arrays.fill(mask.pixels(), start, start + 2 * region.width(), (byte) 0xff);
      }
    }
  }
}
