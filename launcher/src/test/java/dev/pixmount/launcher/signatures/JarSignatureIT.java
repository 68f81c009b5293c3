package dev.pixmount.launcher.signatures;

import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatNoException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class JarSignatureIT {
  @Test
  void aBundleThatEclipseSignedPassesUntilItIsAltered() throws IOException {
    byte[] signed = Files.readAllBytes(Path.of("target/for-tests/org.eclipse.osgi.jar"));
    assertThatNoException().isThrownBy(() -> JarSignature.check(signed));
    String name = "org/osgi/framework/Bundle.class";
    byte[] altered = SignedJars.alter(signed, jar -> jar.get(name)[9] ^= 1);
    assertThatIOException()
        .isThrownBy(() -> JarSignature.check(altered))
        .withMessage("it is signed, but was altered: %s does not match its signature", name);
  }
}
