package exdiv.pricer.internal.implied;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** What some prices say of the volatility that gives a target price. */
final class Trials {
  /** A price this close to the one at zero volatility, in units of spot, is that price. */
  static final double SAME_PRICE = 2e-10;

  /** Nearby prices have nearly the same error; this share of the estimate is taken to differ. */
  private static final double NOISE = 0.03;

  /**
   * A rough price adds only noise to a sharp one, unless it is so many of its errors further off.
   */
  private static final double ROUGH_APART = 3;

  /** What is interpolated: the one that is closest to a line in the volatility. */
  private enum Ruler {
    /** The volatility that the proxy reads from a price. */
    PROXY,
    /** The root of the time value, which grows as a square from where exercise at once ends. */
    ROOT,
    /** The price itself. */
    PRICE
  }

  private final LehmanProxy proxy;
  private final double floor;
  private final double target;
  private final OptionalDouble wanted;
  private final List<Trial> sloped = new ArrayList<>();
  private Ruler ruler;
  private @Nullable Trial closest;

  /**
   * Starts with no price.
   *
   * @param floor the value without any variance
   * @param wanted the proxy's reading of the target, if the proxy is to serve
   */
  Trials(LehmanProxy proxy, double floor, double target, OptionalDouble wanted) {
    this.proxy = proxy;
    this.floor = floor;
    this.target = target;
    this.wanted = wanted;
    ruler = wanted.isPresent() ? Ruler.PROXY : Ruler.PRICE;
  }

  void add(Trial one) {
    closest = closest == null || one.reach(target) <= closest.reach(target) ? one : closest;
    // While the option is exercised at once its price is flat, and gives no slope to follow.
    if (Math.abs(one.valuation().value() - floor) > SAME_PRICE) {
      sloped.add(one);
    } else if (ruler == Ruler.PROXY && floor > 0) {
      ruler = Ruler.ROOT;
    }
  }

  Optional<Trial> closest() {
    return Optional.ofNullable(closest);
  }

  /** Returns where the root is thought to be; there must be a price. */
  Optional<InverseInterpolation.Estimate> root() {
    Trial best = Objects.requireNonNull(closest);
    List<InverseInterpolation.Sample> samples = new ArrayList<>();
    for (Trial one : sloped) {
      if (!one.rough()
          || best.rough()
          || one.gap(target) >= best.gap(target) + ROUGH_APART * one.valuation().errorOrZero()) {
        read(one).ifPresent(samples::add);
      }
    }
    return switch (ruler) {
      case PROXY ->
          InverseInterpolation.ofProxy(
              samples, wanted.orElseThrow(), proxy.doubt(best.volatility()));
      case ROOT -> InverseInterpolation.ofPrices(samples, Math.sqrt(target - floor));
      case PRICE -> InverseInterpolation.ofPrices(samples, target);
    };
  }

  private Optional<InverseInterpolation.Sample> read(Trial one) {
    double value = one.valuation().value();
    double noise = (one.rough() ? 1 : NOISE) * one.valuation().errorOrZero();
    if (ruler == Ruler.PRICE) {
      return Optional.of(new InverseInterpolation.Sample(one.volatility(), value, noise));
    }
    if (ruler == Ruler.ROOT && value > floor) {
      double root = Math.sqrt(value - floor);
      return Optional.of(new InverseInterpolation.Sample(one.volatility(), root, noise / root));
    }
    if (ruler == Ruler.PROXY && one.proxy().isPresent()) {
      double reading = one.proxy().getAsDouble();
      return Optional.of(
          new InverseInterpolation.Sample(
              one.volatility(), reading, noise / proxy.vega(Math.abs(reading))));
    }
    return Optional.empty();
  }
}
