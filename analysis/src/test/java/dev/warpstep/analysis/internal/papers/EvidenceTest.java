package dev.warpstep.analysis.internal.papers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.warpstep.analysis.internal.estimation.MeanEstimate;
import java.util.List;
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
    assertThat(Evidence.value(List.of(1.0, worst), x -> x, x -> 1).verdict()).isEqualTo(verdict);
  }

  @ParameterizedTest
  @CsvSource({"0.46,CONFIRMED", "0.44,APPROXIMATE", "0.64,APPROXIMATE", "0.66,NOT_CONFIRMED"})
  void anExponentIsFittedAndJudgedByItsDistance(double exponent, Verdict verdict) {
    PowerLaw fit = PowerLaw.fit(List.of(1, 4, 16), x -> x, x -> 3 * Math.pow(x, exponent));

    assertThat(fit.coefficient()).isCloseTo(3, within(1e-9));
    assertThat(fit.exponent().mean()).isCloseTo(exponent, within(1e-9));
    assertThat(Evidence.exponent(List.of(fit), 0.5).verdict()).isEqualTo(verdict);
  }

  @Test
  void anExceptionWeakensATrendAndRefutesALaw() {
    List<Integer> cases = List.of(1, 2, 3, 4);

    assertThat(Evidence.law(cases, x -> x > 0).verdict()).isEqualTo(Verdict.CONFIRMED);
    assertThat(Evidence.law(cases, x -> x > 1).verdict()).isEqualTo(Verdict.NOT_CONFIRMED);
    assertThat(Evidence.trend(cases, x -> x > 1).verdict()).isEqualTo(Verdict.APPROXIMATE);
    assertThat(Evidence.trend(cases, x -> x > 2).verdict()).isEqualTo(Verdict.NOT_CONFIRMED);
  }

  @Test
  void noDataConfirmNothing() {
    assertThat(
            List.of(
                Evidence.law(List.of(), x -> true),
                Evidence.value(List.of(), x -> 1, x -> 1),
                Evidence.exponent(List.of(), 0.5)))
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
