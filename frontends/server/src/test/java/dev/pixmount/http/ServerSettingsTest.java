package dev.pixmount.http;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pixmount.common.settings.SettingSources;
import java.time.Duration;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

class ServerSettingsTest {
  @Test
  void theDefaultsAreThoseOfTheManual() {
    assertThat(read(Map.of()))
        .isEqualTo(
            new ServerSettings(
                64 << 20,
                25_000_000,
                Duration.ofSeconds(30),
                86_400,
                Set.of(),
                0,
                false,
                new Cors(Set.of()),
                false));
  }

  @Test
  void aWorkerHasFiveSecondsToComeBackOrTheTimeoutIfThatIsLess() {
    assertThat(read(Map.of()).grace()).hasSeconds(5);
    assertThat(read(Map.of("http.timeout-ms", "300")).grace()).hasMillis(300);
  }

  @Test
  void originsAreReadAsBrowsersSendThem() {
    assertThat(
            read(Map.of("http.cors-origins", "https://A.example/, http://b.example:81/"))
                .cors()
                .origins())
        .containsExactlyInAnyOrder("https://a.example", "http://b.example:81");
  }

  private static ServerSettings read(Map<String, String> stored) {
    return ServerSettings.read(new SettingSources(stored, Map.<String, String>of()::get));
  }
}
