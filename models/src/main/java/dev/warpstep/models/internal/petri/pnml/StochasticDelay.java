package dev.warpstep.models.internal.petri.pnml;

import dev.warpstep.InvalidInputException;
import dev.warpstep.models.internal.input.Text;
import dev.warpstep.models.internal.input.XmlElement;
import dev.warpstep.models.internal.petri.RandomDelay;
import dev.warpstep.models.internal.petri.Timing;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.special.Gamma;

/** A distribution in a StochasticPetriNet annotation, whose parameters depend on the writer. */
final class StochasticDelay {
  /** Negative delays are drawn again, which must not take long. */
  private static final double LEAST_POSITIVE_SHARE = 1e-3;

  private static final double LARGEST_MU = 70;
  private static final double LARGEST_SIGMA = 20;

  private final XmlElement transition;
  private final Value type;
  private final Value list;
  private final List<Value> parameters;

  StochasticDelay(XmlElement transition, Value type, Value list) {
    this.transition = transition;
    this.type = type;
    this.list = list;
    parameters =
        Stream.of(list.text().split(";", -1))
            .filter(text -> !text.isBlank())
            .map(text -> new Value(type.text() + " parameter", text.strip(), list.place()))
            .toList();
  }

  /** Returns the timing. A file that was typed shows neither writer. */
  Timing timing(boolean byProm, boolean byPm4py, Consumer<String> warnings) {
    return switch (type.text().toUpperCase(Locale.ROOT)) {
      case "EXPONENTIAL" -> exponential(byProm, warnings);
      case "DETERMINISTIC" -> deterministic();
      case "UNIFORM" -> uniform(byPm4py, warnings);
      case "NORMAL" -> normal();
      case "LOGNORMAL" -> Timing.drawn(lognormal());
      case "GAMMA" -> Timing.drawn(gamma());
      default ->
          throw Pnml.unsupported(
              transition, type.place(), "the distribution " + Text.quote(type.text()));
    };
  }

  private Timing exponential(boolean byProm, Consumer<String> warnings) {
    require(parameters.size() == 1, "one parameter");
    warnings.accept(
        byProm
            ? "EXPONENTIAL parameters are read as means, as ProM writes them; pm4py writes rates."
            : "EXPONENTIAL parameters are read as rates, as pm4py writes them; ProM writes means.");
    double parameter = parameters.get(0).positive();
    return Timing.exponential(byProm ? 1 / parameter : parameter, false);
  }

  private Timing deterministic() {
    require(parameters.size() == 1, "one parameter");
    double delay = parameters.get(0).notNegative();
    return Timing.between(delay, delay);
  }

  private Timing uniform(boolean byPm4py, Consumer<String> warnings) {
    require(parameters.size() == 2, "two parameters");
    warnings.accept(
        byPm4py
            ? "UNIFORM parameters are read as minimum and width, as pm4py writes them."
            : "UNIFORM parameters are read as minimum and maximum, as ProM writes them.");
    double least = parameters.get(0).notNegative();
    double most = parameters.get(1).notNegative() + (byPm4py ? least : 0);
    require(most >= least, "a maximum that is at least the minimum");
    return Timing.between(least, most);
  }

  private Timing normal() {
    require(parameters.size() == 2, "two parameters");
    double mean = parameters.get(0).notNegative();
    double deviation = parameters.get(1).notNegative();
    return deviation == 0
        ? Timing.between(mean, mean)
        : Timing.drawn(RandomDelay.normal(mean, deviation));
  }

  /** ProM writes mu and sigma; pm4py writes sigma, a shift and exp(mu). */
  private RandomDelay lognormal() {
    boolean shifted = hasShift();
    double mu = shifted ? StrictMath.log(parameters.get(2).positive()) : parameters.get(0).signed();
    double sigma = parameters.get(shifted ? 0 : 1).positive();
    require(Math.abs(mu) <= LARGEST_MU && sigma <= LARGEST_SIGMA, "|mu| <= 70 and sigma <= 20");
    double shift = shifted ? parameters.get(1).signed() : 0;
    if (shift < 0) {
      requirePositiveShare(Erf.erfc((StrictMath.log(-shift) - mu) / (sigma * Math.sqrt(2))) / 2);
    }
    return RandomDelay.lognormal(mu, sigma).shifted(shift);
  }

  /** ProM writes the shape and the scale; pm4py puts a shift between them. */
  private RandomDelay gamma() {
    double shift = hasShift() ? parameters.get(1).signed() : 0;
    double shape = parameters.get(0).positive();
    double scale = parameters.get(parameters.size() - 1).positive();
    // From shape 1 on, over a third of the draws exceed the mean.
    if (shift < 0 && (shape < 1 || shape * scale < -shift)) {
      require(shape < 1e9, "a positive mean");
      requirePositiveShare(Gamma.regularizedGammaQ(shape, -shift / scale));
    }
    return RandomDelay.gamma(shape, scale).shifted(shift);
  }

  private boolean hasShift() {
    require(parameters.size() == 2 || parameters.size() == 3, "two or three parameters");
    return parameters.size() == 3;
  }

  private void requirePositiveShare(double share) {
    require(share >= LEAST_POSITIVE_SHARE, "at least one positive delay in 1,000");
  }

  private void require(boolean holds, String need) {
    if (!holds) {
      throw fault(need);
    }
  }

  private InvalidInputException fault(String need) {
    String subject = "the " + type.text() + " delay of " + Pnml.describe(transition);
    return list.place().fault(subject + " needs " + need + ", but has " + Text.quote(list.text()));
  }
}
