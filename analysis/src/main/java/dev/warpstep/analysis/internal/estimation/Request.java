package dev.warpstep.analysis.internal.estimation;

import dev.warpstep.InvalidInputException;
import dev.warpstep.internal.base.text.Suggestions;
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
