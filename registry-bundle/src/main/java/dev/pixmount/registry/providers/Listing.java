package dev.pixmount.registry.providers;

import dev.pixmount.api.Feature;
import dev.pixmount.api.Format;
import dev.pixmount.api.ImageException;
import dev.pixmount.api.WriteOptions;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A format's provider as callers see it. */
record Listing(
    FormatDeclaration declared, boolean isIsolated, long calls, long failures, Duration time)
    implements Format {
  /** Only what is declared, since the counts cost a little to add up. */
  Listing(FormatDeclaration declared) {
    this(declared, false, 0, 0, Duration.ZERO);
  }

  @Override
  public String name() {
    return declared.name();
  }

  @Override
  public List<String> aliases() {
    return declared.aliases();
  }

  @Override
  public List<String> extensions() {
    return declared.extensions();
  }

  @Override
  public List<String> mediaTypes() {
    return declared.mediaTypes();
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
  public boolean canRead() {
    return declared.canRead();
  }

  @Override
  public boolean canWrite() {
    return declared.canWrite();
  }

  @Override
  public Set<Feature> features() {
    return declared.features();
  }

  @Override
  public Map<String, String> options() {
    return declared.options().asMap();
  }

  @Override
  public void check(WriteOptions options) throws ImageException {
    declared.options().check(name(), options);
  }

  @Override
  public String toString() {
    return declared.toString();
  }
}
