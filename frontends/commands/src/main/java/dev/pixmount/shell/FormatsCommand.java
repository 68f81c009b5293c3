package dev.pixmount.shell;

import dev.pixmount.api.Feature;
import dev.pixmount.api.Format;
import dev.pixmount.common.pictures.FormatJson;
import dev.pixmount.shell.batch.Console;
import dev.pixmount.shell.batch.Session;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import picocli.CommandLine;
import picocli.CommandLine.Command;

@Command(description = "List the formats. Where two share a name, the first serves.")
final class FormatsCommand implements Callable<Integer> {
  /** A manifest header with which a bundle says what it needs before it can publish a format. */
  private static final String HINT = "Pixmount-Hint";

  private final Session session;
  private final BundleContext context;

  @CommandLine.Option(names = "--json", description = "Print one JSON object a line.")
  private boolean json;

  FormatsCommand(Session session, BundleContext context) {
    this.session = session;
    this.context = context;
  }

  @Override
  public Integer call() {
    List<Format> formats = session.registry().formats();
    Console console = session.console();
    (json
            ? formats.stream().map(format -> FormatJson.of(format).toString()).toList()
            : table(formats))
        .forEach(console::print);
    for (Bundle bundle : context.getBundles()) {
      boolean serves =
          formats.stream().anyMatch(format -> format.provider().equals(bundle.getSymbolicName()));
      String hint = bundle.getState() == Bundle.ACTIVE ? hint(bundle, serves) : null;
      if (hint != null) {
        Consumer<String> stream = json ? console::error : console::print;
        stream.accept("hint: " + hint);
      }
    }
    return 0;
  }

  /** What a bundle has found out, or else, if it serves no format, what its manifest expects. */
  private static @Nullable String hint(Bundle bundle, boolean serves) {
    return Stream.ofNullable(bundle.getRegisteredServices())
        .flatMap(Stream::of)
        .flatMap(service -> Stream.ofNullable(service.getProperty("pixmount.hint")))
        .map(String::valueOf)
        .findFirst()
        .orElse(serves ? null : bundle.getHeaders("").get(HINT));
  }

  private static List<String> table(List<Format> formats) {
    var table =
        new Table("FORMAT", "PROVIDER", "VERSION", "RANK", "CALLS", "FAILED", "CAN", "OPTIONS");
    for (Format format : formats) {
      table.add(
          format.name(),
          format.provider(),
          format.version(),
          format.ranking(),
          format.calls(),
          format.failures(),
          abilities(format),
          options(format));
    }
    return table.lines();
  }

  private static String abilities(Format format) {
    Stream<String> directions =
        Stream.of(format.canRead() ? "read" : "", format.canWrite() ? "write" : "");
    Stream<String> features =
        Stream.of(Feature.ANIMATION, Feature.ALPHA)
            .filter(format.features()::contains)
            .map(FormatJson::word);
    return Stream.of(directions, features, Stream.of(format.isIsolated() ? "isolated" : ""))
        .flatMap(words -> words)
        .filter(word -> !word.isEmpty())
        .collect(Collectors.joining(" "));
  }

  private static String options(Format format) {
    return format.options().entrySet().stream()
        .map(option -> option.getKey() + "=" + option.getValue())
        .collect(Collectors.joining(" "));
  }
}
