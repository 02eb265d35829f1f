package dev.warpstep.internal.kernel.statistics;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ExactSumsTest {
  @Test
  void aSumIsTheNearestDoubleToTheExactOneInAnyOrderAndThroughItsTerms() {
    SplittableRandom random = new SplittableRandom(1);
    for (int trial = 0; trial < 300; trial++) {
      int spread = 1 + random.nextInt(300);
      List<Double> terms =
          new ArrayList<>(
              Stream.generate(
                      () -> Math.scalb(random.nextDouble(-1, 1), random.nextInt(-spread, spread)))
                  .limit(30)
                  .toList());
      terms.addAll(terms.stream().limit(20).map(term -> -term).toList());
      double exact =
          terms.stream()
              .map(BigDecimal::new)
              .reduce(BigDecimal.ZERO, BigDecimal::add)
              .doubleValue();
      ExactSums sums = new ExactSums();
      sums.reserve(3);

      terms.forEach(term -> sums.add(0, term));
      Collections.shuffle(terms, new Random(trial));
      terms.forEach(term -> sums.add(1, term));
      sums.forEachTerm(1, term -> sums.add(2, term));

      assertThat(List.of(sums.get(0), sums.get(1), sums.get(2))).containsOnly(exact);
    }
  }
}
