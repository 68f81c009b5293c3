package dev.pixmount.shell;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.color.ColorSpace;
import java.awt.color.ICC_Profile;
import java.util.Arrays;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class TextTest {

  @Test
  void aProfileGivesItsName() {
    assertThat(ProfileName.of(ICC_Profile.getInstance(ColorSpace.CS_sRGB).getData()))
        .contains("sRGB");
  }

  @Property(seed = "1", tries = 1000)
  void aDamagedProfileStillGivesSomeName(
      @ForAll @IntRange(min = 128, max = 400) int place, @ForAll byte value) {
    byte[] profile = ICC_Profile.getInstance(ColorSpace.CS_sRGB).getData();
    profile[place] = value;
    ProfileNameFuzzer.fuzzerTestOneInput(Arrays.copyOfRange(profile, 128, profile.length));
  }
}
