package dev.pixmount.heif;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pixmount.api.Creator;
import dev.pixmount.natives.LibrarySearch;
import dev.pixmount.testkit.MemoryInput;
import java.lang.ref.WeakReference;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.api.parallel.Isolated;

/** It runs alone, since another test could displace what the JDK has cached of the bundle. */
@Isolated
@EnabledIf("dev.pixmount.heif.ChosenLibrary#readsHeic")
class UnloadingTest {
  @Test
  void aDecodeLeavesNothingThatPinsTheClassLoader() throws Exception {
    WeakReference<ClassLoader> loader = decodeInALoaderOfItsOwn();
    for (int i = 0; i < 10 && !loader.refersTo(null); i++) {
      System.gc();
    }
    assertThat(loader.get()).isNull();
  }

  private static WeakReference<ClassLoader> decodeInALoaderOfItsOwn() throws Exception {
    HeifBytes file = new HeifBytes().item("grid", HeifBytes.grid(2, 1, 60, 30));
    HevcBytes.gray(32, 32).addTo(file, (c, x, y) -> 9).reference("dimg", 1, 2, 2);
    try (var loader = new BundleLoader()) {
      Method find =
          loader.loadClass(UsableLibrary.class.getName()).getDeclaredMethod("find", String.class);
      find.setAccessible(true);
      var search = (LibrarySearch<?>) find.invoke(null, ChosenLibrary.FILE);
      Class<?> format = loader.loadClass(HeicFormat.class.getName());
      var creator =
          (Creator) format.getConstructors()[0].newInstance(search.library().orElseThrow());
      assertThat(creator.create(new MemoryInput(file.end())).pixels()).containsOnly(9);
      return new WeakReference<>(loader);
    }
  }

  /** Loads this module's classes again, and shares all others. */
  private static final class BundleLoader extends URLClassLoader {
    BundleLoader() {
      super(
          new URL[] {LibHeif.class.getProtectionDomain().getCodeSource().getLocation()},
          LibHeif.class.getClassLoader());
    }

    @Override
    protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
      if (!name.startsWith(LibHeif.class.getPackageName())) {
        return super.loadClass(name, resolve);
      }
      Class<?> loaded = findLoadedClass(name);
      return loaded == null ? findClass(name) : loaded;
    }
  }
}
