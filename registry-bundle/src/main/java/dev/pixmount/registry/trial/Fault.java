package dev.pixmount.registry.trial;

/** Ends a trial with a refusal. The message is a clause about the candidate. */
final class Fault extends Exception {
  private static final long serialVersionUID = 1;

  Fault(String reason) {
    super(reason, null, false, false);
  }
}
