package dev.warpstep.cli.internal.option;

import com.google.common.base.Splitter;
import dev.warpstep.InvalidInputException;
import dev.warpstep.Simulation;
import dev.warpstep.analysis.Estimation;
import dev.warpstep.analysis.internal.estimation.plan.Grid;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import picocli.CommandLine.Option;

/** The option that makes a grid. */
public final class SweepOption {
  private static final Pattern RANGE =
      Pattern.compile("([-+]?[\\d._eE+-]*\\d)\\s*\\.\\.\\s*([-+]?[\\d._eE+-]*\\d)(?:\\s*:(.*))?");

  @Option(
      names = "--sweep",
      paramLabel = "NAME=A,B,C",
      description =
          "Estimate at each value of a parameter, on common random numbers. A value may be a range FROM..TO or FROM..TO:STEP. Repeat for a grid.")
  private List<String> sweeps = new ArrayList<>();

  private final Map<String, List<String>> ofModel = new LinkedHashMap<>();

  /**
   * Takes the sweeps that a model asks for, if the user has given none and leaves their parameters
   * alone.
   */
  public void defaultTo(Simulation simulation, ExperimentOptions experiment) {
    if (sweeps.isEmpty()) {
      simulation.parameters().stream()
          .filter(parameter -> !parameter.sweep().isEmpty() && !experiment.sets(parameter.name()))
          .forEach(parameter -> ofModel.put(parameter.name(), parameter.sweep()));
    }
  }

  public boolean isGiven() {
    return !sweeps.isEmpty() || !ofModel.isEmpty();
  }

  public Estimation applyTo(Estimation defaults, ExperimentOptions experiment) {
    Estimation estimation = defaults;
    for (Map.Entry<String, List<String>> own : ofModel.entrySet()) {
      estimation = estimation.vary(own.getKey(), own.getValue());
    }
    for (Map.Entry<String, String> given : OptionValues.assignments("--sweep", sweeps).entrySet()) {
      List<String> values = Splitter.on(',').trimResults().splitToList(given.getValue());
      if (values.contains("")) {
        throw new InvalidInputException("--sweep has an empty value in '" + given + "'.");
      } else if (experiment.sets(given.getKey())) {
        throw new InvalidInputException("Both -p and --sweep set '" + given.getKey() + "'.");
      }
      estimation =
          estimation.vary(given.getKey(), values.stream().flatMap(SweepOption::expand).toList());
    }
    return estimation;
  }

  /** Counts in decimal, so that three steps of 0.1 give 0.3. */
  private static Stream<String> expand(String value) {
    Matcher range = RANGE.matcher(value);
    if (!range.matches()) {
      return Stream.of(value);
    }
    BigDecimal from = boundOf(range.group(1));
    BigDecimal span = boundOf(range.group(2)).subtract(from);
    BigDecimal size = range.group(3) == null ? BigDecimal.ONE : boundOf(range.group(3)).abs();
    if (size.signum() == 0 || (span.signum() != 0 && span.abs().compareTo(size) < 0)) {
      throw new InvalidInputException(
          "The range '" + value + "' needs a step above 0 that fits into it, as in 0.1..0.9:0.2.");
    }
    BigDecimal step = span.signum() < 0 ? size.negate() : size;
    // The grid refuses one point too many.
    long steps =
        span.divide(step, 0, RoundingMode.FLOOR)
            .min(BigDecimal.valueOf(Grid.MOST_POINTS))
            .longValue();
    return LongStream.rangeClosed(0, steps)
        .mapToObj(
            index ->
                from.add(step.multiply(BigDecimal.valueOf(index)))
                    .stripTrailingZeros()
                    .toPlainString());
  }

  private static BigDecimal boundOf(String text) {
    return BigDecimal.valueOf(OptionValues.number("A bound or step in --sweep", text));
  }
}
