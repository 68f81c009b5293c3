package dev.pixmount.contracts;

import java.util.Map;
import org.osgi.framework.Bundle;

/** The launcher, as the registry asks it about bundles. No method waits for a change to end. */
public interface Deployment {
  /** The name of the logger whose entries are written with their stack traces. */
  String TRACED_LOG = "dev.pixmount.traced";

  /** The roles at one moment, by bundle id. A bundle that is not named is serving. */
  Map<Long, Role> roles();

  /** The SHA-256 of a bundle's jar in hexadecimal, or an empty string if it has no jar. */
  String digest(Bundle bundle);

  /** Says that a bundle on probation crashed on a call, which the previous version then served. */
  void crashed(long bundleId, String cause);
}
