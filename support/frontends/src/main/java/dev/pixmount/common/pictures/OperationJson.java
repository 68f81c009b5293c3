package dev.pixmount.common.pictures;

import dev.pixmount.api.OperationInfo;
import dev.pixmount.common.text.Json;

/** Describes a provider as {@code operations --json} gives it. */
public final class OperationJson {
  private OperationJson() {}

  public static Json of(OperationInfo operation) {
    return new Json()
        .put("name", operation.name())
        .put("description", operation.description())
        .put("arguments", operation.arguments())
        .put("choosesRegion", operation.choosesRegion())
        .put("provider", operation.provider())
        .put("version", operation.version())
        .put("ranking", operation.ranking())
        .put("calls", operation.calls())
        .put("failures", operation.failures());
  }
}
