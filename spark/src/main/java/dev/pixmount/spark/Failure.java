package dev.pixmount.spark;

import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;

/** Why a picture was refused. */
record Failure(String kind, String message) {
  static final StructType TYPE =
      new StructType().add("kind", DataTypes.StringType).add("message", DataTypes.StringType);

  /** A row of a type whose field {@code error} is this failure, and whose others are null. */
  Row inRowOf(StructType type) {
    Object[] fields = new Object[type.size()];
    fields[type.fieldIndex("error")] = RowFactory.create(kind, message);
    return RowFactory.create(fields);
  }
}
