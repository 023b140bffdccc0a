package exdiv.spark;

import exdiv.batch.Detail;
import exdiv.batch.internal.Answer;
import exdiv.batch.internal.RowPricer;
import exdiv.core.Outcome;
import exdiv.core.Status;
import exdiv.files.internal.market.Calendars;
import exdiv.files.internal.market.OptionFile;
import exdiv.files.internal.table.Flags;
import exdiv.files.internal.table.Header;
import exdiv.files.internal.table.Row;
import exdiv.files.internal.text.BadInput;
import exdiv.files.internal.text.InputSettings;
import exdiv.pricer.Pricer;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** Computes one row of a table. It never throws for what is in the row. */
final class RowFunction implements UDF1<org.apache.spark.sql.Row, org.apache.spark.sql.Row> {
  private static final long serialVersionUID = 1L;

  private final RowPricer.Sought sought;
  private final Detail detail;
  private final ZoneId zone;

  /**
   * The columns of the last row. Each task has its own copy of this function, and its rows rarely
   * differ in them.
   */
  private transient @Nullable Layout layout;

  private record Layout(List<String> names, Header header) {}

  /** Takes the session's time zone, in which a timestamp has its date. */
  RowFunction(RowPricer.Sought sought, Detail detail, ZoneId zone) {
    this.sought = sought;
    this.detail = detail;
    this.zone = zone;
  }

  List<String> arguments() {
    return List.of(
        "type",
        "style",
        "spot",
        "strike",
        "expiry",
        sought == RowPricer.Sought.PRICE ? "vol" : "price",
        "rate",
        "yield",
        "dividends");
  }

  StructType schema() {
    StructType schema =
        new StructType()
            .add(sought.column(), DataTypes.DoubleType)
            .add("error_estimate", DataTypes.DoubleType)
            .add("method", DataTypes.StringType)
            .add("status", DataTypes.StringType)
            .add("message", DataTypes.StringType);
    for (String greek : detail.greeks()) {
      schema = schema.add(greek, DataTypes.DoubleType);
    }
    return schema;
  }

  @Override
  public org.apache.spark.sql.Row call(org.apache.spark.sql.Row given) {
    Flags flags = new Flags(Map.of(), InputSettings.plain());
    Outcome<Answer> outcome;
    try {
      outcome =
          new RowPricer(Pricer.standard(), sought, detail, Calendars.STANDARD)
              .tryAnswer(row(given, flags));
    } catch (BadInput e) {
      outcome = Outcome.without(Status.INVALID, e.reason());
    }
    @Nullable Object[] cells = new Object[5 + detail.greeks().size()];
    outcome
        .result()
        .ifPresent(
            answer -> {
              cells[0] = answer.value();
              answer.estimate().ifPresent(estimate -> cells[1] = estimate);
              cells[2] = answer.method().toString();
              System.arraycopy(answer.greeks().toArray(), 0, cells, 5, answer.greeks().size());
            });
    cells[3] = outcome.status().toString();
    // Nobody reads an executor's standard error, so notices travel with their row.
    cells[4] =
        outcome.message().isEmpty()
            ? String.join("; ", flags.settings.notices().all())
            : outcome.message();
    return RowFactory.create(cells);
  }

  private Row row(org.apache.spark.sql.Row given, Flags flags) {
    List<String> names = new ArrayList<>(arguments());
    List<String> cells = new ArrayList<>();
    CellText text = new CellText(zone);
    for (int i = 0; i < names.size(); i++) {
      cells.add(text.of(given.get(i)));
    }
    if (given.size() > names.size() && !given.isNullAt(names.size())) {
      CellText.entries(given.get(names.size()))
          .forEach(
              (name, value) -> {
                names.add(String.valueOf(name));
                cells.add(text.of(value));
              });
    }
    Layout known = layout;
    if (known == null || !known.names.equals(names)) {
      known = new Layout(names, OptionFile.header(names, flags, sought.use));
      for (int i = 0; i < names.size(); i++) {
        if (!known.header.isRead(i)) {
          throw new BadInput(
              "the map's key "
                  + BadInput.quote(names.get(i))
                  + " is no further column of an option file, such as valuation_date, calendar or events");
        }
      }
      layout = known;
    }
    return Row.of(known.header, cells, flags);
  }
}
