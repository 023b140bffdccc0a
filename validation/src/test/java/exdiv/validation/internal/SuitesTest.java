package exdiv.validation.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import exdiv.core.ExerciseStyle;
import exdiv.core.Method;
import exdiv.core.Status;
import exdiv.pricer.Pricer;
import java.util.List;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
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
  @CsvSource({
    "LISTED, 0.99",
    "EUROPEAN, 0",
    "NO_DIVIDEND, 1",
    "CURVES, 0.9",
    "HARD, 0.6",
    "CORNERS, 1",
    "PUBLISHED, 0"
  })
  void everyRowIsWithinTheToleranceAndItsEstimate(Suite suite, double shareByEquation) {
    List<Check> checks = check(suite, PRICER);
    assertThat(checks)
        .allSatisfy(
            check -> {
              assertThat(check.outcome().status()).as(check.subject().id()).isEqualTo(Status.OK);
              assertThat(check.error()).as(check.subject().id()).isCloseTo(0, within(1e-6));
            });
    assertThat(share(checks, Check::isCovered)).isGreaterThanOrEqualTo(0.99);
    List<Check> american =
        checks.stream()
            .filter(check -> check.subject().option().style() == ExerciseStyle.AMERICAN)
            .toList();
    assertThat(american.stream().filter(pricedBy("vn-.*")).count())
        .isGreaterThanOrEqualTo((long) Math.ceil(shareByEquation * american.size()));
  }

  @Test
  void expansionsPriceNineListedOptionsInTen() {
    assertThat(share(check(Suite.LISTED, PRICER), pricedBy("vn-ll-."))).isGreaterThanOrEqualTo(0.9);
  }

  @Test
  void theTightestToleranceHoldsOnListedOptions() {
    List<Check> checks = check(Suite.LISTED, PRICER.withTolerance(1e-8));
    assertThat(share(checks, check -> check.verdict() == Check.Verdict.PASSED))
        .isGreaterThanOrEqualTo(0.99);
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
      Check check = Check.of(cases.next(family), PRICER.withTolerance(1e-5));
      assertThat(check.verdict())
          .as("%s", check)
          .isIn(Check.Verdict.PASSED, Check.Verdict.UNCHECKED);
    }
  }
}
