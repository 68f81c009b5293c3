package dev.pixmount.launcher.deploy;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/**
 * What the home remembers of dropped jars that are not to run, by their locations.
 *
 * @param dismissed those that were uninstalled by hand or taken back, until their content changes
 * @param refused those that fell short in a trial, until they are copied anew: the file's time, a
 *     space and the reason. After a restart the picture that showed the fault may be unknown.
 * @param save writes both to the home
 */
public record DropNotes(Set<String> dismissed, Map<String, String> refused, Runnable save) {
  /** For a single command. */
  public static DropNotes none() {
    return new DropNotes(new HashSet<>(), new HashMap<>(), () -> {});
  }
}
