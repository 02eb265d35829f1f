package dev.warpstep.analysis.internal.supersteps.theory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TheoryTest {
  @Test
  void theExactHorizonMatchesIntegralsDoneByHand() {
    assertThat(Horizon.exponential(1)).isEqualTo(new Horizon(1, 2));
    assertThat(Horizon.exponential(2)).isEqualTo(new Horizon(0.5, 1.25));
  }

  @Test
  void theExactHorizonFollowsRamanujansExpansion() {
    double n = 10_000;
    double q = Math.sqrt(Math.PI * n / 2) - 1.0 / 3 + Math.sqrt(Math.PI / (2 * n)) / 12;

    assertThat(Horizon.exponential(10_000).horizon())
        .isCloseTo((1 + q) / n, withinPercentage(1e-4));
    assertThat(Formulas.horizon(10_000)).isCloseTo((1 + q) / n, withinPercentage(0.5));
    assertThat(Formulas.syncSupersteps(100, 100)).isCloseTo(n / q, withinPercentage(0.5));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 100, 65_536})
  void integrationAgreesWithTheSumForExponentialDelays(int pending) {
    Horizon integrated = Horizon.of(Delay.shiftedExponential(0, 1), pending);
    Horizon exact = Horizon.exponential(pending);

    assertThat(integrated.firstEvent()).isCloseTo(exact.firstEvent(), withinPercentage(1e-4));
    assertThat(integrated.horizon()).isCloseTo(exact.horizon(), withinPercentage(1e-4));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 10, 1000})
  void unitDelaysTakeOneSuperstepPerUnitOfTime(int pending) {
    Horizon horizon = Horizon.of(new Delay(1, 1, x -> 1), pending);

    assertThat(horizon.firstEvent()).isCloseTo(1.0 / (pending + 1), withinPercentage(0.01));
    assertThat(horizon.supersteps()).isCloseTo(1, withinPercentage(0.01));
  }

  @Test
  void uniformDelaysMatchTheirClosedForm() {
    // On [0, 2] the remaining time exceeds y with chance (1 - y/2)^2.
    Delay uniform = new Delay(0, 1, x -> Math.min(1, x / 2));

    assertThat(Horizon.of(uniform, 50).firstEvent()).isCloseTo(2.0 / 101, withinPercentage(0.01));
    assertThat(Horizon.of(uniform, 1).horizon()).isCloseTo(1 + 2.0 / 3, withinPercentage(0.01));
  }

  @Test
  void oneEventWithALookaheadWaitsForTheMeanResidualLife() {
    Horizon horizon = Horizon.of(Delay.shiftedExponential(1, 2), 1);

    assertThat(horizon.firstEvent()).isCloseTo((9 + 4) / 6.0, withinPercentage(0.01));
    assertThat(horizon.supersteps()).isCloseTo(1 / 3.0, withinPercentage(0.01));
  }

  @Test
  void theFormulasGiveValuesWorkedOutByHand() {
    assertThat(Formulas.asyncSupersteps(64, 8)).isCloseTo(4.03, within(0.005));
    assertThat(Formulas.asyncSupersteps(1024, 64)).isCloseTo(15.5, within(0.05));
    assertThat(Formulas.syncEfficiency(16, 16)).isCloseTo(2 / 7.545, within(1e-4));
    assertThat(Formulas.asyncEfficiency(16, 16)).isCloseTo(2 / 4.7999 / 7.6872, within(1e-4));
  }

  @Test
  void orderStatisticsStartAtTheHorizonAndAverageTwo() {
    OrderStatistics order = new OrderStatistics(100, 10_000, 1);

    // Both tolerances are about four standard errors.
    assertThat(order.value(1)).isCloseTo(Horizon.exponential(100).horizon(), withinPercentage(2.2));
    assertThat(order.timeAdvance(100)).isCloseTo(2, within(0.006));
  }
}
