import com.sun.source.util.JavacTask;
import com.sun.source.util.Plugin;
import java.lang.reflect.Method;
import java.util.List;

/**
 * Runs Error Prone and NullAway from the class loader of Maven's compiler plug-in, which all modules
 * share. On the processor path, javac would load and warm them up anew for each module.
 */
public final class SharedErrorProne implements Plugin {
  @Override
  public String getName() {
    return "SharedErrorProne";
  }

  /** As {@code ErrorProneJavacPlugin} does, but that finds NullAway only on the processor path. */
  @Override
  public void init(JavacTask task, String... arguments) {
    try {
      Class<?> checks = load("com.google.errorprone.scanner.ScannerSupplier");
      Class<?> options = load("com.google.errorprone.ErrorProneOptions");
      Object builtIn =
          load("com.google.errorprone.scanner.BuiltInCheckerSuppliers")
              .getMethod("defaultChecks")
              .invoke(null);
      Object nullAway =
          checks
              .getMethod("fromBugCheckerClasses", Iterable.class)
              .invoke(null, List.of(load("com.uber.nullaway.NullAway")));
      Method listen =
          load("com.google.errorprone.BaseErrorProneJavaCompiler")
              .getDeclaredMethod("addTaskListener", JavacTask.class, checks, options);
      listen.setAccessible(true);
      listen.invoke(
          null,
          task,
          checks.getMethod("plus", checks).invoke(builtIn, nullAway),
          options.getMethod("processArgs", String[].class).invoke(null, (Object) arguments));
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("Error Prone cannot be started", e);
    }
  }

  private static Class<?> load(String name) throws ClassNotFoundException {
    return Thread.currentThread().getContextClassLoader().loadClass(name);
  }
}
