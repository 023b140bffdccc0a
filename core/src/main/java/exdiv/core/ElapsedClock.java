package exdiv.core;

/** Actual/365, with so many days to the next trading day. */
record ElapsedClock(int daysToTomorrow) implements MarketClock {
  static final ElapsedClock DAILY = new ElapsedClock(1);

  @Override
  public double interestYears(double time) {
    return time;
  }

  @Override
  public double varianceYears(double time) {
    return time;
  }

  @Override
  public double tomorrow() {
    return daysLater(daysToTomorrow);
  }

  @Override
  public double daysLater(int days) {
    return days / 365.0;
  }

  @Override
  public MarketClock after(double time) {
    return DAILY;
  }
}
