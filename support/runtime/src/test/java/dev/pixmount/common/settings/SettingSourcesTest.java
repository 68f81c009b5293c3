package dev.pixmount.common.settings;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pixmount.api.Limit;
import dev.pixmount.common.settings.SettingSources.Origin;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class SettingSourcesTest {
  @Test
  void configAdminComesBeforeAPropertyAndThatBeforeTheDefault() {
    var sources =
        new SettingSources(
            Map.of("swap.wait-ms", 1, "service.pid", "x"),
            Map.of("pixmount.swap.wait-ms", "2", "pixmount.swap.drain-ms", " 3 ")::get);
    var settings = List.of(Setting.SWAP_WAIT, Setting.SWAP_DRAIN, Setting.of(Limit.SCANS));
    assertThat(settings.stream().map(sources::number)).containsExactly(1L, 3L, 256L);
    assertThat(settings.stream().map(sources::origin))
        .containsExactly(Origin.CONFIG_ADMIN, Origin.PROPERTY, Origin.DEFAULT);
    assertThat(sources.complaints()).isEmpty();
  }

  @Test
  void aBadValueAndAMistypedKeyAreComplainedOf() {
    var sources = new SettingSources(Map.of("limit.pixel", "5", "limit.scans", "0"), key -> null);
    assertThat(sources.complaints())
        .containsExactly(
            "the setting limit.scans takes a whole number from 1 up, not '0'; using 256",
            "there is no setting 'limit.pixel'; the nearest is limit.pixels");
    assertThat(sources.origin(Setting.of(Limit.SCANS))).isEqualTo(Origin.DEFAULT);
  }
}
