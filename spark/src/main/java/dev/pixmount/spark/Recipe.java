package dev.pixmount.spark;

import dev.pixmount.api.Format;
import dev.pixmount.api.ImageException;
import dev.pixmount.api.ImageRegistry;
import dev.pixmount.common.flags.FilterSetup;
import dev.pixmount.common.flags.PictureFlags;
import dev.pixmount.common.flags.WrongCall;
import dev.pixmount.common.pictures.Transcoding;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;

/**
 * What the options of {@code thumbnail} or {@code convert} say.
 *
 * @param to the key of the output's format, if one is chosen
 */
record Recipe(Transcoding transcoding, Optional<String> to) {
  private static final Pattern QUOTED = Pattern.compile("'([^']*)'|\"([^\"]*)\"");

  /** Spaces end a word, except between quotes or brackets. */
  private static final Pattern WORD = Pattern.compile("(?:'[^']*'|\"[^\"]*\"|\\([^)]*\\)|\\S)++");

  /** Throws {@link IllegalArgumentException} for options that the command would refuse. */
  static Recipe parse(Command command, String options, FilterSetup filters) {
    List<String> words =
        WORD.matcher(options)
            .results()
            .map(word -> QUOTED.matcher(word.group()).replaceAll("$1$2"))
            .toList();
    return parse(command, words, filters);
  }

  static Recipe parse(Command command, List<String> options, FilterSetup filters) {
    var flags = new Flags();
    try {
      new CommandLine(flags).setExpandAtFiles(false).parseArgs(options.toArray(String[]::new));
      return new Recipe(
          command == Command.THUMBNAIL
              ? flags.picture.thumbnail(filters)
              : flags.picture.copy(flags.strip, filters),
          Optional.ofNullable(flags.to));
    } catch (CommandLine.ParameterException e) {
      throw new IllegalArgumentException(WrongCall.of(e).getMessage(), e);
    } catch (WrongCall e) {
      throw new IllegalArgumentException(e.getMessage(), e);
    }
  }

  /** A format that is missing, or that refuses the options, is no picture's fault. */
  Format target(ImageRegistry registry, String key) {
    try {
      return transcoding.target(registry, key);
    } catch (ImageException e) {
      throw new IllegalArgumentException(e.getMessage(), e);
    }
  }

  /** The command whose defaults hold. */
  enum Command {
    THUMBNAIL,
    CONVERT
  }

  private static final class Flags {
    @Mixin private PictureFlags picture = new PictureFlags();

    @CommandLine.Option(names = "--to")
    private @Nullable String to;

    @CommandLine.Option(names = "--strip")
    private boolean strip;
  }
}
