package dev.warpstep.analysis.internal.papers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.warpstep.analysis.internal.estimation.MeanEstimate;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EvidenceTest {
  @ParameterizedTest
  @CsvSource({
    "1.09,CONFIRMED",
    "0.92,CONFIRMED",
    "0.9,APPROXIMATE",
    "1.99,APPROXIMATE",
    "0.49,NOT_CONFIRMED",
    "-1,NOT_CONFIRMED",
    "NaN,NOT_CONFIRMED"
  })
  void aValueIsJudgedByItsWorstCase(double worst, Verdict verdict) {
    assertThat(Evidence.value(List.of(1.0, worst), MeanEstimate::exact, x -> 1).verdict())
        .isEqualTo(verdict);
  }

  @ParameterizedTest
  @CsvSource({"0.46,CONFIRMED", "0.44,APPROXIMATE", "0.64,APPROXIMATE", "0.66,NOT_CONFIRMED"})
  void anExponentIsFittedAndJudgedByItsDistance(double exponent, Verdict verdict) {
    PowerLaw fit = PowerLaw.fit(List.of(1, 4, 16), x -> x, x -> 3 * Math.pow(x, exponent));

    assertThat(fit.coefficient()).isCloseTo(3, within(1e-9));
    assertThat(fit.exponent().mean()).isCloseTo(exponent, within(1e-9));
    assertThat(Evidence.exponent(fit.exponent(), 0.5).verdict()).isEqualTo(verdict);
  }

  @Test
  void anExceptionWeakensATrendAndRefutesALaw() {
    List<Integer> cases = List.of(1, 2, 3, 4);

    assertThat(Evidence.law(cases, x -> x > 0).verdict()).isEqualTo(Verdict.CONFIRMED);
    assertThat(Evidence.law(cases, x -> x > 1).verdict()).isEqualTo(Verdict.NOT_CONFIRMED);
    assertThat(Evidence.trend(cases, x -> Truth.of(x > 1)).verdict())
        .isEqualTo(Verdict.APPROXIMATE);
    assertThat(Evidence.trend(cases, x -> Truth.of(x > 2)).verdict())
        .isEqualTo(Verdict.NOT_CONFIRMED);
  }

  @ParameterizedTest
  @CsvSource({
    "1, 0.05, CONFIRMED",
    "1.08, 0.05, UNDECIDED",
    "1.5, 0.3, APPROXIMATE",
    "2.1, 0.2, UNDECIDED",
    "3, 0.9, NOT_CONFIRMED"
  })
  void anIntervalThatStraddlesARuleDecidesNothing(double mean, double halfWidth, Verdict verdict) {
    assertThat(Evidence.value(new MeanEstimate(mean, halfWidth), 1).verdict()).isEqualTo(verdict);
  }

  @ParameterizedTest
  @CsvSource({"0.9, CONFIRMED", "0.97, UNDECIDED", "1.03, UNDECIDED", "1.06, NOT_CONFIRMED"})
  void aBoundIsNeverApproximate(double mean, Verdict verdict) {
    List<MeanEstimate> cases = List.of(MeanEstimate.exact(0), new MeanEstimate(mean, 0.05));

    assertThat(Evidence.bound(cases, value -> Truth.below(value, 1)).verdict()).isEqualTo(verdict);
  }

  @ParameterizedTest
  @CsvSource({"0, CONFIRMED", "0.1, APPROXIMATE", "-0.2, NOT_CONFIRMED"})
  void anOrderOfGrowthIsJudgedAtTheLargestSizesAndWithoutItsConstant(
      double drift, Verdict verdict) {
    List<List<Integer>> curve = List.of(List.of(1, 16, 1024, 4096));

    assertThat(
            Evidence.growth(
                    curve,
                    size -> size,
                    size -> MeanEstimate.exact(7 * Math.pow(size, drift) * (1 + 5.0 / size)))
                .verdict())
        .isEqualTo(verdict);
  }

  @Test
  void aConclusionStandsAsWellAsItsWeakestClaim() {
    List<Claim> claims =
        Stream.of(Verdict.values())
            .map(verdict -> new Claim(verdict.text(), "", new Evidence("", "", verdict)))
            .toList();
    Conclusion conclusion = new Conclusion("it is so", "confirmed", "undecided", "approximate");

    assertThat(new Reproduction("", conclusion, claims, List.of(), List.of()).opening())
        .isEqualTo("The paper concludes: it is so. The data leave it undecided.");
  }

  @Test
  void noDataConfirmNothing() {
    assertThat(
            List.of(
                Evidence.law(List.of(), x -> true),
                Evidence.value(List.of(), x -> MeanEstimate.exact(1), x -> 1),
                Evidence.growth(List.of(List.of(1.0)), x -> x, MeanEstimate::exact)))
        .extracting(Evidence::verdict)
        .containsOnly(Verdict.NOT_CONFIRMED);
  }

  @Test
  void anIntervalUsesStudentsTable() {
    MeanEstimate estimate = MeanEstimate.of(List.of(1, 2, 3, 4, 5), x -> x);

    assertThat(estimate.mean()).isEqualTo(3);
    assertThat(estimate.halfWidth()).isCloseTo(2.776 * Math.sqrt(0.5), within(1e-3));
    assertThat(MeanEstimate.of(List.of(1), x -> x).halfWidth()).isNaN();
  }
}
