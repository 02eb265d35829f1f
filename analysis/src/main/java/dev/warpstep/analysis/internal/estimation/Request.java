package dev.warpstep.analysis.internal.estimation;

import dev.warpstep.InvalidInputException;
import dev.warpstep.internal.base.text.Suggestions;
import dev.warpstep.internal.kernel.inference.Narrowness;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;

/**
 * What the user asks of a method.
 *
 * @param pieces the number of replications or batches; 0 for the method's default
 * @param precision the half-width to reach, as a share of the mean
 * @param metrics the metrics that must reach it
 * @param options the method's own options
 */
public record Request(
    int pieces, OptionalDouble precision, List<String> metrics, Map<String, String> options) {
  private static final int MOST_PIECES = 100_000_000;

  /** Leaves everything to the method. */
  public static final Request DEFAULTS =
      new Request(0, OptionalDouble.empty(), List.of(), Map.of());

  public Request withPieces(int count) {
    if (count < 1 || count > MOST_PIECES) {
      throw new InvalidInputException(
          "The number of replications must be from 1 to " + MOST_PIECES + ", not " + count + ".");
    }
    return new Request(count, precision, metrics, options);
  }

  public Request withMetrics(List<String> names) {
    return new Request(pieces, precision, names.stream().distinct().toList(), options);
  }

  public Request withPrecision(double share) {
    return new Request(pieces, OptionalDouble.of(Narrowness.requireShare(share)), metrics, options);
  }

  public Request withOption(String name, String value) {
    Map<String, String> changed = new LinkedHashMap<>(options);
    changed.put(name, value);
    return new Request(pieces, precision, metrics, changed);
  }

  /** Returns the number of pieces that was asked for, or else the method's own. */
  public int piecesOr(int usual) {
    return pieces == 0 ? usual : pieces;
  }

  /** Refuses any option but these. */
  public void allowOptions(String... known) {
    for (String name : options.keySet()) {
      if (!List.of(known).contains(name)) {
        throw new InvalidInputException(
            Suggestions.unknown("option of the method", name, List.of(known)));
      }
    }
  }
}
