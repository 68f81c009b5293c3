package dev.pixmount.shell;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;

/** The Jazzer target. The input stands for all that follows a profile's header. */
public final class ProfileNameFuzzer {
  private ProfileNameFuzzer() {}

  public static void fuzzerTestOneInput(byte[] data) {
    assertThat(ProfileName.of(ByteBuffer.allocate(128 + data.length).put(128, data).array()))
        .isNotEmpty();
  }
}
