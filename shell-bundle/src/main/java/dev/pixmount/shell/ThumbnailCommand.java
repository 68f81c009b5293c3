package dev.pixmount.shell;

import dev.pixmount.api.Format;
import dev.pixmount.api.ImageRegistry;
import dev.pixmount.api.ReadOptions;
import dev.pixmount.api.WriteOptions;
import java.io.IOException;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    description =
        "Shrink pictures to fit a size, as DIR/<stem>.<extension>, in sRGB without metadata.")
final class ThumbnailCommand implements Callable<Integer> {
  private static final Pattern SIZE = Pattern.compile("([1-9]\\d{0,8})(?:[xX]([1-9]\\d{0,8}))?");

  /** A thumbnail is all fine detail, which the usual quality would blur. */
  private static final int QUALITY = 95;

  private final Session session;

  @Mixin private ReadFlags read = new ReadFlags();
  @Mixin private WriteFlags write = new WriteFlags();
  @Mixin private FolderArguments arguments = new FolderArguments();

  @CommandLine.Option(
      names = "--size",
      paramLabel = "N|WxH",
      description = "The box to fit (default: 256).")
  private String size = "256";

  @CommandLine.Option(
      names = "--to",
      paramLabel = "FORMAT",
      description =
          "The format to write (default: each picture's own, or PNG if that cannot be written).")
  private @Nullable String to;

  ThumbnailCommand(Session session) {
    this.session = session;
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    Matcher box = SIZE.matcher(size);
    if (!box.matches()) {
      throw new WrongCall(
          "--size takes a number of pixels, or two as in 320x200, not '" + size + "'");
    }
    int width = Integer.parseInt(box.group(1));
    ReadOptions fit =
        read.options()
            .withFit(width, box.group(2) == null ? width : Integer.parseInt(box.group(2)));
    WriteOptions options = write.over(WriteOptions.stripped().withQuality(QUALITY));
    ImageRegistry registry = session.registry();
    Optional<Format> chosen =
        Optional.ofNullable(to).map(key -> WriteFlags.target(registry, key, options));

    Batch batch = arguments.batch(session, fit);
    Destination destination = arguments.destination(session, batch, write.force());
    var transcoder = new Transcoder(registry, fit, options, destination, false);
    return batch.run(
        (file, source, info) -> {
          Format format =
              chosen
                  .or(() -> registry.encoderFor(info.format()))
                  .or(() -> registry.encoderFor(FramesCommand.FORMAT))
                  .orElseThrow(
                      () ->
                          new IOException(
                              "no format here writes " + info.format() + "; choose one with --to"));
          return transcoder.plan(file, source, format, file.nameIn(format));
        });
  }
}
