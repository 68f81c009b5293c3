package dev.pixmount.launcher.rogue;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.jna.Native;
import com.sun.jna.Pointer;
import dev.pixmount.api.Creator;
import dev.pixmount.api.Encoder;
import dev.pixmount.api.Frames;
import dev.pixmount.api.Image;
import dev.pixmount.api.ImageException;
import dev.pixmount.api.ImageInfo;
import dev.pixmount.api.Input;
import dev.pixmount.api.Layout;
import dev.pixmount.api.Metadata;
import dev.pixmount.api.Rows;
import dev.pixmount.api.WriteOptions;
import java.io.EOFException;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Semaphore;

/**
 * A component whose files are "ROGUE", a deed and its argument. What came of the deed is the text
 * "outcome" of a picture of one pixel.
 */
public final class Rogue implements Creator, Encoder {
  /** The system property that activation sets to the number of the process. */
  public static final String ACTIVATED = "rogue.activated";

  private static final List<byte[]> HOARD = new ArrayList<>();

  private Map<String, Object> configuration;
  private Input probed;

  void activate(Map<String, Object> values) {
    configuration = values;
    System.setProperty(ACTIVATED, Long.toString(ProcessHandle.current().pid()));
    if (values.get("fragile").equals("activation")) {
      Runtime.getRuntime().halt(7);
    }
  }

  @Override
  public ImageInfo probe(Input input) {
    probed = input;
    return ImageInfo.of(1, 1);
  }

  @Override
  public Image create(Input input) throws IOException {
    String[] words = (new String(input.bytes(), UTF_8) + " ").split(" ", 3);
    if (configuration.get("fragile").equals(words[1])) {
      Runtime.getRuntime().halt(7);
    }
    String outcome = act(words[1], words[2].strip(), input);
    Rows rows = input.rows(1, 1, Layout.GRAY);
    rows.add(new byte[] {40}, 0);
    Image image = rows.finish();
    image.pixels()[0] += 2;
    return image.withMetadata(Metadata.none().withText(Map.of("outcome", outcome)));
  }

  private String act(String deed, String argument, Input input) throws IOException {
    switch (deed) {
      case "segfault" -> segfault();
      case "exit" -> System.exit(0);
      case "print" -> System.out.print(argument.replace('|', '\n') + "\n");
      case "hang" -> hang(input, argument);
      case "leak" -> HOARD.add(new byte[Integer.parseInt(argument) << 20]);
      case "warn" -> input.tolerate(ImageException.malformed(argument));
      case "reserve" -> input.reserve(0, Long.parseLong(argument) << 20);
      case "allocate" -> input.allocate(Long.parseLong(argument));
      case "throw" -> fail(argument);
      default -> {
        return look(deed, argument, input);
      }
    }
    return "done";
  }

  private String look(String deed, String argument, Input input) {
    try {
      return switch (deed) {
        case "connect" -> {
          new Socket(InetAddress.getLoopbackAddress(), Integer.parseInt(argument)).close();
          yield "connected";
        }
        case "run" -> "ran " + new ProcessBuilder(argument, "-version").start().waitFor();
        case "read" -> "read " + Files.readAllBytes(Path.of(argument)).length;
        case "malloc" -> Native.malloc(Long.parseLong(argument) << 20) == 0 ? "refused" : "got it";
        case "variables" -> System.getenv().keySet().toString();
        case "property" -> String.valueOf(System.getProperty(argument));
        case "configured" -> String.valueOf(configuration.get(argument));
        case "instance" -> System.identityHashCode(this) + " " + (probed == input);
        default -> Long.toString(ProcessHandle.current().pid());
      };
    } catch (IOException | InterruptedException e) {
      return "refused: " + e;
    }
  }

  private static void fail(String how) throws IOException {
    switch (how) {
      case "end" -> throw new EOFException();
      case "io" -> throw new IOException("the rogue's own words", new Error("and their cause"));
      case "file" -> throw new NoSuchFileException("a table of its own");
      case "unsupported" -> throw ImageException.unsupported("not this one");
      case "memory" -> throw new OutOfMemoryError("too greedy");
      default -> throw new IllegalStateException("the rogue broke");
    }
  }

  /** As native code does, it takes no notice of an interrupt. */
  private static void hang(Input input, String mebibytes) throws IOException {
    input.reserve(0, Long.parseLong("0" + mebibytes) << 20);
    System.out.println("hanging in " + ProcessHandle.current().pid());
    new Semaphore(0).acquireUninterruptibly();
  }

  /** A picture that is three pixels wide is fatal. */
  @Override
  public List<String> encode(Frames frames, OutputStream out, WriteOptions options)
      throws IOException {
    if (frames.next().orElseThrow().width() == 3) {
      segfault();
    }
    out.write("ROGUE pid".getBytes(UTF_8));
    return List.of("written in " + ProcessHandle.current().pid());
  }

  private static void segfault() {
    new Pointer(8).setByte(0, (byte) 1);
  }
}
