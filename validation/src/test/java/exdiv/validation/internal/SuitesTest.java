package exdiv.validation.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import exdiv.core.Dividend;
import exdiv.core.ExerciseStyle;
import exdiv.core.Market;
import exdiv.core.Method;
import exdiv.core.Option;
import exdiv.core.Status;
import exdiv.pricer.Pricer;
import exdiv.validation.internal.chains.DividendRecovery;
import exdiv.validation.internal.chains.SurfaceRecovery;
import java.util.List;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SuitesTest {
  private static final Pricer PRICER = Pricer.standard();

  private static List<Check> check(Suite suite, Pricer pricer) {
    return suite.cases().stream().map(subject -> Check.of(subject, pricer)).toList();
  }

  private static double share(List<Check> checks, Predicate<Check> test) {
    return (double) checks.stream().filter(test).count() / checks.size();
  }

  private static Predicate<Check> pricedBy(String pattern) {
    return check -> check.outcome().result().orElseThrow().method().toString().matches(pattern);
  }

  @ParameterizedTest
  @EnumSource
  void everyRowIsWithinTheToleranceAndItsEstimate(Suite suite) {
    List<Check> checks = check(suite, PRICER);
    assertThat(checks)
        .allSatisfy(
            check -> {
              assertThat(check.outcome().status()).as(check.subject().id()).isEqualTo(Status.OK);
              assertThat(check.error()).as(check.subject().id()).isCloseTo(0, within(1e-6));
            });
    assertThat(checks).allMatch(Check::isCovered);
    assertThat(checks)
        .filteredOn(check -> check.subject().option().style() == ExerciseStyle.AMERICAN)
        .allMatch(pricedBy("vn-.*"));
  }

  @Test
  void expansionsPriceMostListedOptions() {
    assertThat(share(check(Suite.LISTED, PRICER), pricedBy("vn-ll-."))).isGreaterThanOrEqualTo(0.6);
  }

  @Test
  void noExpansionIsNamedWhereNoneOfItsTermsIsEvaluated() {
    assertThat(check(Suite.NO_DIVIDEND, PRICER)).allMatch(pricedBy("vn-exact"));
    Market market =
        Market.builder()
            .spot(100)
            .rate(0.05)
            .volatility(0.3)
            .dividends(Dividend.cash(1, 1), Dividend.proportional(0.5, 0.01))
            .build();
    assertThat(PRICER.price(Option.americanPut(100, 1), market).method())
        .isEqualTo(Method.VN_EXACT);
  }

  @Test
  void theTightestToleranceHoldsOnListedOptions() {
    List<Check> checks = check(Suite.LISTED, PRICER.withTolerance(1e-8));
    // One row's reference is too uncertain to pass or fail at this tolerance.
    assertThat(checks)
        .filteredOn(check -> check.verdict() != Check.Verdict.PASSED)
        .map(Check::verdict)
        .containsExactly(Check.Verdict.UNCHECKED);
    assertThat(share(checks, pricedBy("vn-.*"))).isGreaterThanOrEqualTo(0.9);
  }

  @Test
  void psorMeetsTheToleranceOnASampleOfListedOptions() {
    assertThat(
            Suite.LISTED.cases().stream()
                .limit(40)
                .map(subject -> Check.of(subject, PRICER.withMethod(Method.FDM)).verdict()))
        .containsOnly(Check.Verdict.PASSED);
  }

  @Test
  void impliedDividendsAreAsSureAsTheySay() {
    assertThat(DividendRecovery.Flaw.values())
        .allSatisfy(
            flaw ->
                assertThat(DividendRecovery.measure(flaw, 2, 8))
                    .as("%s", flaw)
                    .matches(DividendRecovery::passed));
  }

  @Test
  void aFitRecoversAKnownSurface() {
    assertThat(SurfaceRecovery.measure(2, 2)).matches(SurfaceRecovery::passed);
  }

  @Test
  void allGreeksHoldNextToTheBoundary() {
    RandomCases cases = new RandomCases(5);
    for (int i = 0; i < 40; i++) {
      Case subject = cases.next(RandomCases.Family.NEAR_BOUNDARY);
      assertThat(NearBoundaryCheck.wrong(subject, PRICER)).as("%s", subject).isEmpty();
    }
  }

  @Test
  void aWrongReferenceIsAMiss() {
    Case subject = Suite.CORNERS.cases().get(1);
    Case wrong =
        new Case(
            "wrong",
            subject.option(),
            subject.market(),
            new Case.Reference(subject.reference().price() + 2e-4, 0));
    assertThat(Check.of(wrong, PRICER).verdict()).isEqualTo(Check.Verdict.MISSED);
  }

  @ParameterizedTest
  @EnumSource
  void eachRandomFamilyAgreesWithPsor(RandomCases.Family family) {
    RandomCases cases = new RandomCases(family.name().hashCode());
    for (int i = 0; i < 3; i++) {
      Check check = Check.of(cases.next(family), PRICER.withTolerance(1e-5)).withGreeks(PRICER);
      assertThat(check.verdict()).as("%s", check).isEqualTo(Check.Verdict.PASSED);
    }
  }
}
