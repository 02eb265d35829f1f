package dev.warpstep.models.internal.queueing.time;

import dev.warpstep.models.internal.queueing.time.Distribution.Coxian;
import dev.warpstep.models.internal.queueing.time.Distribution.Hyperexponential;
import java.util.List;

/** The usual distributions of two phases for a mean and a variance. */
final class TwoMomentFit {
  private TwoMomentFit() {}

  /** Refits a hyperexponential or Coxian time of two phases, and returns any other as it is. */
  static Distribution of(Distribution time) {
    double mean = time.mean();
    if (time instanceof Hyperexponential mixture && mixture.means().size() == 2) {
      double first = mixture.probabilities().get(0);
      double gap = (mixture.means().get(0) - mixture.means().get(1)) / mean;
      return balancedMeans(mean, 1 + 2 * first * (1 - first) * gap * gap);
    } else if (time instanceof Coxian coxian && coxian.means().size() == 2) {
      double onward = coxian.continuations().get(0);
      double first = coxian.means().get(0) / mean;
      double second = coxian.means().get(1) / mean;
      return coxian(mean, first * first + onward * (2 - onward) * second * second);
    }
    return time;
  }

  /** Takes the squared coefficient of variation. Each phase makes up half of the mean. */
  private static Distribution balancedMeans(double mean, double variation) {
    double rare = (1 - Math.sqrt((variation - 1) / (variation + 1))) / 2;
    return new Hyperexponential(
        List.of(rare, 1 - rare), List.of(mean / (2 * rare), mean / (2 * (1 - rare))));
  }

  private static Distribution coxian(double mean, double variation) {
    if (variation >= 1) {
      return new Coxian(List.of(mean / 2, mean * variation), List.of(1 / (2 * variation)));
    }
    double spread = Math.sqrt(Math.max(0, 2 * variation - 1));
    return new Coxian(List.of(mean * (1 + spread) / 2, mean * (1 - spread) / 2), List.of(1.0));
  }
}
