package dev.warpstep.analysis;

import dev.warpstep.InvalidInputException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What an {@link Estimation} found at each combination of the values that it {@linkplain
 * Estimation#vary varies}.
 *
 * @param method the method
 * @param parameters those that vary; with none, the grid has one point
 * @param points the points, with the last parameter changing fastest
 * @param seconds the wall time of it all
 * @param report where the report is stored, if it is
 * @param shortfall what is missing, if the estimation failed or was stopped
 */
public record EstimationGrid(
    EstimationMethod method,
    List<String> parameters,
    List<Point> points,
    double seconds,
    Optional<String> report,
    Optional<Shortfall> shortfall) {
  /** Copies the lists. */
  public EstimationGrid {
    parameters = List.copyOf(parameters);
    points = List.copyOf(points);
  }

  /**
   * One combination.
   *
   * @param values each parameter's value, in its string form
   * @param complete whether all its replications finished
   */
  public record Point(List<String> values, EstimationResult result, boolean complete) {}

  /**
   * Why a grid is incomplete.
   *
   * @param unfinished the values at which there is no result, or one from some of the replications
   * @param cause the first failure
   * @param resumable whether finished work is stored, for {@link Estimation#resume}
   */
  public record Shortfall(List<List<String>> unfinished, String cause, boolean resumable) {}

  /**
   * Returns the result at a value of each parameter, in their order.
   *
   * @throws InvalidInputException if there is no such point
   */
  public EstimationResult at(Object... values) {
    List<String> wanted = Stream.of(values).map(Object::toString).toList();
    return points.stream()
        .filter(point -> point.values().equals(wanted))
        .findFirst()
        .orElseThrow(
            () ->
                new InvalidInputException(
                    "The grid over " + parameters + " has no point " + wanted + "."))
        .result();
  }
}
