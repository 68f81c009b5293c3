package dev.pixmount.registry.providers;

import dev.pixmount.api.Filter;
import dev.pixmount.api.OperationInfo;
import dev.pixmount.common.operations.Parameters;
import java.time.Duration;
import java.util.List;

/** An operation's provider as callers see it, with what the registry needs to run it. */
public final class OperationListing implements OperationInfo {
  private final OperationDeclaration declared;
  private final long calls;
  private final long failures;
  private final Duration time;

  OperationListing(OperationDeclaration declared, long calls, long failures, Duration time) {
    this.declared = declared;
    this.calls = calls;
    this.failures = failures;
    this.time = time;
  }

  public Parameters parameters() {
    return declared.parameters();
  }

  /** The most pixels along a side of the preview that it chooses from. */
  public int preview() {
    return declared.preview();
  }

  public boolean takesAnyProfile() {
    return declared.anyProfile();
  }

  @Override
  public String name() {
    return declared.name();
  }

  @Override
  public String description() {
    return declared.description();
  }

  @Override
  public List<String> arguments() {
    return parameters().declared();
  }

  @Override
  public boolean choosesRegion() {
    return preview() > 0;
  }

  @Override
  public List<String> pictures(Filter filter) {
    return parameters().pictures(filter);
  }

  @Override
  public String provider() {
    return declared.bundleName();
  }

  @Override
  public String version() {
    return declared.bundleVersion();
  }

  @Override
  public String digest() {
    return declared.bundleDigest();
  }

  @Override
  public int ranking() {
    return declared.ranking();
  }

  @Override
  public long calls() {
    return calls;
  }

  @Override
  public long failures() {
    return failures;
  }

  @Override
  public Duration time() {
    return time;
  }

  @Override
  public String toString() {
    return declared.toString();
  }
}
