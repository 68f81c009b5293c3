package dev.pixmount.registry.providers;

import dev.pixmount.api.Format;
import dev.pixmount.api.Limit;
import dev.pixmount.api.ReadOptions;
import dev.pixmount.common.settings.Setting;
import dev.pixmount.common.settings.SettingSources;
import dev.pixmount.isolation.pool.ChildPolicy;
import dev.pixmount.registry.memory.MemoryPolicy;
import java.time.Duration;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The settings in force, parsed. */
public record RegistrySettings(
    Map<Limit, Long> limits,
    Optional<Set<String>> allowedFormats,
    Optional<Set<String>> isolatedFormats,
    Duration childIdle,
    Duration drainTimeout,
    Duration updateWait,
    Duration probation,
    boolean compares,
    String sampleFolder,
    MemoryPolicy memory) {
  /** A small heap does not mean a small machine, and ordinary photos need so much outside it. */
  private static final long LEAST_NATIVE_CEILING = 256L << 20;

  public static RegistrySettings read(SettingSources sources) {
    Map<Limit, Long> limits = new EnumMap<>(Limit.class);
    for (Limit limit : Limit.values()) {
      limits.put(limit, sources.number(Setting.of(limit)));
    }
    long budget = sources.number(Setting.MEMORY_BUDGET);
    long nativeCeiling = Math.max(LEAST_NATIVE_CEILING, Runtime.getRuntime().maxMemory());
    boolean chosen = sources.origin(Setting.MEMORY_BUDGET) != SettingSources.Origin.DEFAULT;
    return new RegistrySettings(
        limits,
        keys(sources, Setting.FORMATS_ALLOW),
        keys(sources, Setting.ISOLATE),
        millis(sources, Setting.ISOLATE_IDLE),
        millis(sources, Setting.SWAP_DRAIN),
        millis(sources, Setting.SWAP_WAIT),
        millis(sources, Setting.SWAP_PROBATION),
        Boolean.parseBoolean(sources.value(Setting.SWAP_COMPARE)),
        sources.value(Setting.SWAP_SAMPLES),
        new MemoryPolicy(
            budget, chosen ? budget : nativeCeiling, millis(sources, Setting.MEMORY_WAIT)));
  }

  /** The same for a trial, which has to read back formats that callers may only write. */
  public RegistrySettings allowingEveryFormat() {
    return new RegistrySettings(
        limits,
        Optional.empty(),
        isolatedFormats,
        childIdle,
        drainTimeout,
        updateWait,
        probation,
        compares,
        sampleFolder,
        memory);
  }

  /** A limit's value for a call with these options. */
  public long limit(Limit limit, ReadOptions options) {
    Long own = options.limits().get(limit);
    return own != null ? own : limits.getOrDefault(limit, limit.defaultValue());
  }

  /** Whether both the setting and a call's options allow a format to be read. */
  public boolean allows(Format format, ReadOptions options) {
    return names(allowedFormats, format) && names(options.allowedFormats(), format);
  }

  boolean isolates(Format format) {
    return isolatedFormats.isPresent() && names(isolatedFormats, format);
  }

  ChildPolicy children() {
    return new ChildPolicy(childIdle, memory.patience(), memory.budget(), memory.nativeCeiling());
  }

  private static Optional<Set<String>> keys(SettingSources sources, Setting setting) {
    return Optional.of(sources.value(setting))
        .filter(list -> !list.isEmpty())
        .map(list -> Set.copyOf(List.of(list.split("[\\s,]+"))));
  }

  private static boolean names(Optional<Set<String>> keys, Format format) {
    return keys.isEmpty() || keys.get().stream().anyMatch(key -> FormatKey.names(key, format));
  }

  private static Duration millis(SettingSources sources, Setting setting) {
    return Duration.ofMillis(Math.min(Integer.MAX_VALUE, sources.number(setting)));
  }
}
