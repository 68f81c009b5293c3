package dev.pixmount.common.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.NoSuchFileException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FailureTextTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "osgi.wiring.package; (osgi.wiring.package=a.b) | the package a.b, which no bundle provides",
        "osgi.wiring.package; (&(osgi.wiring.package=a.b)(version>=1.2.0)(!(version>=2.0.0))) | the package a.b (version 1.2.0 up to 2.0.0), which no bundle provides",
        "osgi.wiring.bundle; (&(osgi.wiring.bundle=c)(bundle-version>=3.0.0)) | the bundle c (version 3.0.0 or later), which no bundle provides",
        "osgi.ee; (&(osgi.ee=JavaSE)(version=99)) | Java 99 or later",
        "paint; (colour=red) | the capability paint, which no bundle provides"
      })
  void aMissingDependencyIsPutIntoWords(String requirement, String words) {
    String message = "Unable to resolve x [9](R 9.0): missing requirement [x [9](R 9.0)] ";
    assertThat(FailureText.of(new Exception(message + requirement + " Unresolved requirements")))
        .isEqualTo("it needs " + words);
  }

  @Test
  void onlyACrashIsNamedByItsClass() {
    assertThat(FailureText.of(new Exception("outer", new NoSuchFileException("a"))))
        .isEqualTo("no such file or folder");
    assertThat(FailureText.of(new Exception("outer", new IllegalStateException("bug"))))
        .isEqualTo("java.lang.IllegalStateException: bug");
  }
}
