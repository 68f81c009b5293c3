package dev.pixmount.launcher.deploy;

import dev.pixmount.launcher.framework.Lifecycle;
import java.util.List;
import org.osgi.framework.Bundle;

/**
 * A change that has passed its trial, and can still be taken back.
 *
 * @param serving the bundles that run the new jar: the changed one, and a copy that stood in for it
 * @param previous those that stand by
 * @param confirmation lets the previous version go
 * @param wayBack has the previous version serve again, and takes the new one out
 */
record Probation(
    Change change,
    List<Bundle> serving,
    List<Bundle> previous,
    Runnable confirmation,
    Lifecycle.Step wayBack) {

  Bundle bundle() {
    return serving.get(0);
  }

  boolean involves(Bundle other) {
    return serving.contains(other) || previous.contains(other);
  }
}
