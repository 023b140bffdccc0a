package exdiv.spark;

import exdiv.batch.Detail;
import exdiv.batch.internal.RowPricer;
import java.util.List;
import org.apache.spark.sql.SparkSessionExtensions;
import org.apache.spark.sql.SparkSessionExtensionsProvider;
import org.apache.spark.sql.catalyst.FunctionIdentifier;
import org.apache.spark.sql.catalyst.expressions.CreateStruct;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.ExpressionInfo;
import org.apache.spark.sql.classic.UserDefinedFunctionUtils;
import org.apache.spark.sql.expressions.SparkUserDefinedFunction;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.internal.SQLConf;
import scala.Tuple3;
import scala.collection.immutable.Seq;
import scala.jdk.javaapi.CollectionConverters;
import scala.runtime.AbstractFunction1;
import scala.runtime.BoxedUnit;

/** Gives a session {@code exdiv_price}, {@code exdiv_greeks} and {@code exdiv_implied_vol}. */
public final class ExdivExtensions extends AbstractFunction1<SparkSessionExtensions, BoxedUnit>
    implements SparkSessionExtensionsProvider {
  /** Spark calls this. */
  public ExdivExtensions() {}

  @Override
  public BoxedUnit apply(SparkSessionExtensions extensions) {
    inject(extensions, "exdiv_price", RowPricer.Sought.PRICE, Detail.VALUE);
    inject(extensions, "exdiv_greeks", RowPricer.Sought.PRICE, Detail.GREEKS);
    inject(extensions, "exdiv_implied_vol", RowPricer.Sought.IMPLIED_VOL, Detail.VALUE);
    extensions.injectParser((session, parser) -> StarSyntax.before(parser));
    return BoxedUnit.UNIT;
  }

  private static void inject(
      SparkSessionExtensions extensions, String name, RowPricer.Sought sought, Detail detail) {
    extensions.injectFunction(
        new Tuple3<>(
            new FunctionIdentifier(name),
            new ExpressionInfo(ExdivExtensions.class.getName(), name),
            arguments ->
                call(
                    name,
                    new RowFunction(
                        sought,
                        detail,
                        org.apache.spark.sql.catalyst.util.DateTimeUtils.getZoneId(
                            SQLConf.get().sessionLocalTimeZone())),
                    arguments)));
  }

  /** The arguments go in as one struct, as they are: a cast could fail the job. */
  private static Expression call(String name, RowFunction function, Seq<Expression> arguments) {
    if (CollectionConverters.asJava(arguments).stream()
        .anyMatch(
            org.apache.spark.sql.catalyst.expressions.NamedArgumentExpression.class::isInstance)) {
      throw new IllegalArgumentException(
          name
              + " takes no named arguments; give "
              + String.join(", ", function.arguments())
              + " in that order, and any others in a map after them");
    }
    int extra = arguments.size() - function.arguments().size();
    if (extra < 0 || extra > 1) {
      throw new IllegalArgumentException(
          name
              + " takes "
              + String.join(", ", function.arguments())
              + " and an optional map, but was given "
              + arguments.size()
              + " arguments");
    }
    return UserDefinedFunctionUtils.toScalaUDF(
        (SparkUserDefinedFunction) functions.udf(function, function.schema()).withName(name),
        CollectionConverters.asScala(List.<Expression>of(CreateStruct.apply(arguments))).toSeq());
  }
}
