package dev.pixmount.isolation.stage;

import dev.pixmount.common.settings.Setting;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.osgi.framework.BundleContext;

/** Which of the parent's environment variables and properties a child gets. */
final class Inheritance {
  /** What finds libraries, and what decides how names of files are encoded. */
  private static final Pattern VARIABLES =
      Pattern.compile("\\w+_(LIBRARY|PLUGIN)_PATH|LANG|LC_(ALL|CTYPE)|TZ");

  private static final Pattern ON_WINDOWS = Pattern.compile("(?i)SystemRoot|Path");

  /** A JVM reads these as it starts. */
  private static final List<String> AT_START =
      List.of("java.library.path", "file.encoding", "user.home", "user.language", "user.country");

  private static final Pattern OF_THE_PLATFORM =
      Pattern.compile("(java|javax|jdk|sun|com\\.sun|jna|osgi|org\\.osgi|felix|ds)\\..*");
  private static final Pattern SECRET =
      Pattern.compile("(?i)passw|secret|token|credential|key|auth");

  private Inheritance() {}

  static Map<String, String> environment() {
    boolean windows = System.getProperty("os.name").startsWith("Windows");
    Map<String, String> kept = new HashMap<>(System.getenv());
    kept.keySet()
        .removeIf(
            name ->
                !VARIABLES.matcher(name).matches()
                    && !(windows && ON_WINDOWS.matcher(name).matches()));
    kept.put("MALLOC_ARENA_MAX", "2"); // each further arena keeps memory that has been freed
    return kept;
  }

  static Stream<String> options() {
    String forNativeCode = System.getProperty("jna.tmpdir", System.getProperty("java.io.tmpdir"));
    return Stream.concat(
        Stream.of("-Djna.tmpdir=" + forNativeCode),
        AT_START.stream()
            .filter(name -> System.getProperty(name) != null)
            .map(name -> "-D" + name + "=" + System.getProperty(name)));
  }

  /** The settings, and the properties by which a third party's codec may be set up. */
  static Map<String, String> properties(BundleContext context) {
    Map<String, String> kept = new HashMap<>();
    for (String name : System.getProperties().stringPropertyNames()) {
      if (!SECRET.matcher(name).find()
          && (!OF_THE_PLATFORM.matcher(name).matches() || name.equals("jna.library.path"))) {
        kept.put(name, System.getProperty(name, ""));
      }
    }
    for (Setting setting : Setting.all()) {
      String value = context.getProperty(Setting.PREFIX + setting.key());
      if (value != null) {
        kept.put(Setting.PREFIX + setting.key(), value);
      }
    }
    kept.remove(Setting.PREFIX + Setting.ISOLATE.key());
    return kept;
  }
}
