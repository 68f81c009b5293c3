package dev.pixmount.shell;

import dev.pixmount.common.settings.Setting;
import java.util.List;
import org.osgi.service.component.annotations.Component;

/** Gives the terminal the words that complete {@code config}. */
@Component(
    service = SettingKeys.class,
    property = {"osgi.command.scope=pixmount-completion", "osgi.command.function=settingKeys"})
public final class SettingKeys {
  /** Called by Declarative Services. */
  public SettingKeys() {}

  /** The key of every setting. */
  public List<String> settingKeys() {
    return Setting.all().stream().map(Setting::key).toList();
  }
}
