package dev.pixmount.contracts;

/** Which calls a bundle's providers get, from the fewest to the most. */
public enum Role {
  /** Only those of a trial. A bundle also has this role while it is changed or taken out. */
  CANDIDATE,

  /** Only those on which the version on probation has crashed. */
  PREVIOUS,

  /** All, but a call on which it crashes goes to the previous version. */
  ON_PROBATION,

  /** All. */
  SERVING;

  /** Whether callers see the providers, and their calls go to them first. */
  public boolean isLive() {
    return this == ON_PROBATION || this == SERVING;
  }
}
