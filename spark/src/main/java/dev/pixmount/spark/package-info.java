/**
 * Pixmount in Apache Spark. {@link dev.pixmount.spark.PictureFunctions} and the job's command line
 * are supported.
 */
@NullMarked
package dev.pixmount.spark;

import org.jspecify.annotations.NullMarked;
