package dev.pixmount.shell;

import dev.pixmount.common.flags.WrongCall;
import dev.pixmount.shell.batch.Destination;
import picocli.CommandLine;

/** What a command does about files that are in the way. */
final class OverwriteFlags {
  @CommandLine.Option(names = "--force", description = "Replace files that are in the way.")
  private boolean force;

  @CommandLine.Option(
      names = "--skip-existing",
      description = "Leave alone the files whose output is there, so that a stopped batch resumes.")
  private boolean skipExisting;

  Destination.Existing existing() {
    if (force && skipExisting) {
      throw new WrongCall("--force and --skip-existing exclude each other");
    }
    return force
        ? Destination.Existing.REPLACE
        : skipExisting ? Destination.Existing.SKIP : Destination.Existing.REFUSE;
  }
}
