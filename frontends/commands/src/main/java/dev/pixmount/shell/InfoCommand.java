package dev.pixmount.shell;

import dev.pixmount.api.ImageInfo;
import dev.pixmount.common.flags.ReadFlags;
import dev.pixmount.common.text.Json;
import dev.pixmount.shell.batch.Batch;
import dev.pixmount.shell.batch.InputFile;
import dev.pixmount.shell.batch.Session;
import java.io.IOException;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(description = "Describe pictures without decoding them.")
final class InfoCommand implements Callable<Integer> {
  private final Session session;

  @Mixin private ReadFlags read = new ReadFlags();

  @CommandLine.Option(names = "--json", description = "Print one JSON object a line.")
  private boolean json;

  @Mixin private FileArguments files = new FileArguments();

  InfoCommand(Session session) {
    this.session = session;
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    return Batch.run(
        session,
        read.options(),
        files.all(session, Optional.empty()),
        input -> {
          ImageInfo info = input.probe();
          session.console().print(json ? asJson(input.file(), info) : asText(input.file(), info));
          return Batch.Job.NONE;
        });
  }

  private static String asJson(InputFile file, ImageInfo info) {
    return new Json()
        .put("file", file.shown())
        .put("format", info.format())
        .put("width", info.width())
        .put("height", info.height())
        .put("depth", info.depth())
        .put("alpha", info.hasAlpha())
        .put("frames", info.frames())
        .put("loopCount", info.loopCount())
        .put("orientation", info.metadata().orientation())
        .put("profile", info.metadata().profile().map(ProfileName::of).orElse(null))
        .put("pages", info.pages())
        .toString();
  }

  private static String asText(InputFile file, ImageInfo info) {
    var line = new StringJoiner(", ", file.shown() + ": ", "");
    line.add(info.format()).add(info.width() + "x" + info.height()).add(info.depth() + "-bit");
    line.add(info.hasAlpha() ? "alpha" : "opaque");
    if (info.frames() > 1) {
      line.add(info.frames() + " frames");
      line.add(
          info.loopCount() == 0
              ? "loops for ever"
              : info.loopCount() == 1 ? "plays once" : "plays " + info.loopCount() + " times");
    }
    if (info.pages() > 1) {
      line.add(info.pages() + " pages");
    }
    if (info.metadata().orientation() != 1) {
      line.add("orientation " + info.metadata().orientation());
    }
    info.metadata().profile().ifPresent(profile -> line.add("profile " + ProfileName.of(profile)));
    return line.toString();
  }
}
