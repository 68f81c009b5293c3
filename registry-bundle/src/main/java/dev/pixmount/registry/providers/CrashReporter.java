package dev.pixmount.registry.providers;

import dev.pixmount.api.ImageException;
import dev.pixmount.contracts.Deployment;
import java.util.Objects;
import java.util.stream.LongStream;
import org.osgi.service.log.Logger;

/** Tells the log of each crash on a live call, and the launcher of those that end a probation. */
public final class CrashReporter {
  private final Logger log;
  private final Deployment deployment;

  public CrashReporter(Logger log, Deployment deployment) {
    this.log = log;
    this.deployment = deployment;
  }

  /** The failure's cause is a copy of what the provider threw, with that one's stack trace. */
  void crashed(ImageException failure) {
    log.warn("{}", failure.getMessage(), Objects.requireNonNullElse(failure.getCause(), failure));
  }

  /** The previous version has served a call on which the one on probation crashed. */
  void madeGood(Call.Crash crash) {
    Declaration declared = crash.provider().declaration();
    LongStream.of(declared.bundleId(), declared.extenderId())
        .distinct()
        .forEach(id -> deployment.crashed(id, crash.message()));
  }
}
