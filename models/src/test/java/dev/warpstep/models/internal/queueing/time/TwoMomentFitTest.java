package dev.warpstep.models.internal.queueing.time;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.warpstep.models.internal.queueing.time.Distribution.Coxian;
import dev.warpstep.models.internal.queueing.time.Distribution.Hyperexponential;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TwoMomentFitTest {
  /** The mean is 2 and the second moment 10, so the squared coefficient of variation is 1.5. */
  @Test
  void aHyperexponentialTimeGetsPhasesOfEqualShares() {
    Hyperexponential fit =
        (Hyperexponential)
            TwoMomentFit.of(new Hyperexponential(List.of(0.5, 0.5), List.of(1.0, 3.0)));

    assertThat(fit.probabilities().get(0)).isCloseTo((1 - Math.sqrt(0.2)) / 2, within(1e-12));
    assertThat(fit.probabilities().get(0) * fit.means().get(0)).isCloseTo(1, within(1e-12));
    assertThat(2 * (fit.means().get(0) + fit.means().get(1))).isCloseTo(10, within(1e-12));
  }

  @ParameterizedTest
  @CsvSource({"1, 8, 0.25", "2, 1, 0.75"})
  void aCoxianTimeKeepsTwoMoments(double first, double second, double onward) {
    Coxian given = new Coxian(List.of(first, second), List.of(onward));

    Coxian fit = (Coxian) TwoMomentFit.of(given);

    assertThat(fit.mean()).isCloseTo(given.mean(), within(1e-12));
    assertThat(secondMoment(fit)).isCloseTo(secondMoment(given), within(1e-12));
  }

  private static double secondMoment(Coxian time) {
    double first = time.means().get(0);
    double second = time.means().get(1);
    return 2 * first * first + 2 * time.continuations().get(0) * second * (first + second);
  }
}
