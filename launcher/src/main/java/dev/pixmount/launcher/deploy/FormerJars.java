package dev.pixmount.launcher.deploy;

import dev.pixmount.launcher.framework.BundleJars;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.osgi.framework.Bundle;

/**
 * The digests of the jars that served in this run until they were replaced or stopped. Going back
 * to one needs no comparison, which would hold it against the bad version. The {@link ChangeLock}
 * guards it.
 */
final class FormerJars {
  private final Map<String, List<String>> byName = new HashMap<>();

  boolean includes(Change change) {
    return digests(change.name()).contains(change.digest());
  }

  /** Notes a bundle that is about to leave, if it runs. */
  void add(Bundle leaving) {
    String digest = Namesakes.runs(leaving) ? BundleJars.digest(leaving) : "";
    List<String> digests = digests(String.valueOf(leaving.getSymbolicName()));
    if (!digest.isEmpty() && !digests.contains(digest)) {
      digests.add(digest);
    }
  }

  /** Notes a candidate that has passed. The jars that it goes back past have to be tried anew. */
  void takesOver(Candidate candidate) {
    List<String> digests = digests(candidate.change().name());
    int place = digests.indexOf(candidate.change().digest());
    if (place < 0) {
      candidate.replaced().forEach(this::add);
    } else {
      digests.subList(place, digests.size()).clear();
    }
  }

  private List<String> digests(String name) {
    return byName.computeIfAbsent(name, any -> new ArrayList<>());
  }
}
