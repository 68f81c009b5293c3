package dev.pixmount.common.settings;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class SettingTest {
  @Test
  void theManualsTableHasEverySettingWithItsDefault() throws IOException {
    List<String> rows =
        Files.readAllLines(Path.of("../../docs/commands.md")).stream()
            .dropWhile(line -> !line.equals("## Settings"))
            .filter(line -> line.startsWith("| `"))
            .toList();
    assertThat(rows).hasSameSizeAs(Setting.all());
    for (Setting setting : Setting.all()) {
      boolean fixed =
          !setting.fallback().isEmpty() && !setting.key().equals(Setting.MEMORY_BUDGET.key());
      String start = "| `%s` | %s".formatted(setting.key(), fixed ? setting.fallback() + " " : "");
      assertThat(rows).as(start).anyMatch(row -> row.startsWith(start));
    }
  }
}
