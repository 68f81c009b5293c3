package dev.pixmount.shell;

import dev.pixmount.api.OperationInfo;
import dev.pixmount.common.pictures.OperationJson;
import dev.pixmount.shell.batch.Console;
import dev.pixmount.shell.batch.Session;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;

@Command(
    description =
        "List the operations that --filter takes. Where two share a name, the first serves.")
final class OperationsCommand implements Callable<Integer> {
  private static final String INDENT = "    ";

  private final Session session;

  @CommandLine.Option(names = "--json", description = "Print one JSON object a line.")
  private boolean json;

  OperationsCommand(Session session) {
    this.session = session;
  }

  @Override
  public Integer call() {
    List<OperationInfo> operations = session.registry().operations();
    Console console = session.console();
    if (json) {
      operations.forEach(operation -> console.print(OperationJson.of(operation).toString()));
      return 0;
    }
    var table = new Table("OPERATION", "PROVIDER", "VERSION", "RANK", "CALLS", "FAILED", "DOES");
    for (OperationInfo each : operations) {
      table.add(
          each.name(),
          each.provider(),
          each.version(),
          each.ranking(),
          each.calls(),
          each.failures(),
          each.description());
    }
    List<String> lines = table.lines();
    console.print(lines.get(0));
    for (int i = 0; i < operations.size(); i++) {
      console.print(lines.get(i + 1));
      operations.get(i).arguments().forEach(argument -> console.print(INDENT + argument));
    }
    return 0;
  }
}
