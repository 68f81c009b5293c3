package dev.pixmount.spark;

import dev.pixmount.api.ImageException;
import dev.pixmount.api.ImageException.Kind;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;

/** Why a picture was refused. */
record Failure(String kind, String message) {
  static final StructType TYPE =
      new StructType().add("kind", DataTypes.StringType).add("message", DataTypes.StringType);

  /** Throws the refusal again if the picture may be fine, so that Spark retries the task. */
  static Failure of(ImageException refusal) throws ImageException {
    if (refusal.kind() == Kind.PROVIDER_FAILED || refusal.kind() == Kind.BUSY) {
      throw refusal;
    }
    return new Failure(refusal.kind().name(), String.valueOf(refusal.getMessage()));
  }

  /** A row of a type whose last field is this failure, and whose others are null. */
  Row inRowOf(StructType type) {
    Object[] fields = new Object[type.size()];
    fields[fields.length - 1] = RowFactory.create(kind, message);
    return RowFactory.create(fields);
  }
}
