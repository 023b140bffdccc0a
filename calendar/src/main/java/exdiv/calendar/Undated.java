package exdiv.calendar;

import exdiv.core.InvalidInputException;
import java.time.LocalDate;
import java.time.temporal.Temporal;
import java.util.Optional;

/** A market in years alone. */
enum Undated implements DayCount {
  INSTANCE;

  @Override
  public double yearsTo(Temporal when) {
    throw new InvalidInputException("date", when, "the market has no valuation date");
  }

  @Override
  public Optional<LocalDate> date(double years) {
    return Optional.empty();
  }
}
