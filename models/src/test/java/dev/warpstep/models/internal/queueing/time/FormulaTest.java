package dev.warpstep.models.internal.queueing.time;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FormulaTest {
  /** The values are at n = 4, by the grammar of JMT's parser and from tables of the functions. */
  @ParameterizedTest
  @CsvSource({
    "3*5%n, 3",
    "24/7%n, 8",
    "7%n*2, 6",
    "1+9%n, 2",
    "2^3%5, 3",
    "1/(5n), 0.05",
    "1/2n, 2",
    "2^2n, 16",
    "3n^2, 48",
    "3 sqrt(n), 6",
    "2exp(0), 2",
    "2e1n, 80",
    "-n^2+20, 4",
    "2^3^2, 512",
    "gamma(n), 6",
    "erf(n/4), 0.8427008",
    "erfc(1), 0.1572992",
    "cot(pi/n), 1",
    "asin(1)+acos(1), 1.5707963",
    "cosh(1)-sinh(1), 0.3678794",
    "asinh(1), 0.8813736",
    "acosh(2), 1.3169579",
    "atanh(0.5), 0.5493061"
  })
  void itHasTheValueThatJmtGives(String text, double value) {
    assertThat(new Formula(text).at(4)).isCloseTo(value, within(1e-7));
  }

  @ParameterizedTest
  @CsvSource({"rand(n), 'rand'", "n 2, '2'", "2(n), (", "2*, ends too soon"})
  void whatItCannotReadIsNamed(String text, String fault) {
    assertThatThrownBy(() -> new Formula(text)).hasMessageContaining(fault);
  }
}
