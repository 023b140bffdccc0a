/**
 * SQL functions for Spark. Register them with {@code
 * spark.sql.extensions=exdiv.spark.ExdivExtensions}.
 */
@NullMarked
package exdiv.spark;

import org.jspecify.annotations.NullMarked;
