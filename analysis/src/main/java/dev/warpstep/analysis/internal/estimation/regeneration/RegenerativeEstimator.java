package dev.warpstep.analysis.internal.estimation.regeneration;

import dev.warpstep.InvalidInputException;
import dev.warpstep.analysis.internal.estimation.Estimates;
import dev.warpstep.analysis.internal.estimation.Estimator;
import dev.warpstep.analysis.internal.estimation.Request;
import dev.warpstep.analysis.internal.estimation.WorkDistributor;
import dev.warpstep.internal.base.text.Numbers;
import dev.warpstep.internal.model.access.StatisticKind;
import dev.warpstep.model.Restartable.Variable;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Parallel regenerative estimation, on a whole state or by matching part of one: Wang's PR. */
public final class RegenerativeEstimator implements Estimator {
  private static final String MATCH = "match";
  private static final String STATE = "state";
  private static final String PATIENCE = "patience";
  private static final int USUAL_PATIENCE = 20_000_000;

  @Override
  public Estimates estimate(WorkDistributor distributor, Request request) {
    RestartableSimulation restartable = new RestartableSimulation(distributor.prepared());
    Options options =
        new Options(request, MATCH, STATE, PilotSize.LENGTH, PilotSize.RUNS, PATIENCE);
    ProductionRuns production = new ProductionRuns(distributor, restartable, request);
    List<String> levels = matched(restartable, options);
    int patience = options.whole(PATIENCE, 1, Integer.MAX_VALUE, USUAL_PATIENCE);
    PilotSize size = PilotSize.of(options, production.firstRuns(), restartable.end());
    Optional<State> given = givenState(restartable, levels, options);
    State state = given.orElseGet(() -> FrequentStatePilot.find(distributor, levels, size));
    // A state that the model refuses is bad input, not a failed job.
    restartable.model().startFrom(state.asMap());

    List<String> notes = new ArrayList<>();
    notes.add(
        "Cycles begin at %s%s."
            .formatted(
                state.describe(),
                given.isPresent() ? "" : ", the most frequent state in the pilot runs"));
    Optional<String> memory =
        levels.size() < restartable.levels().size()
            ? Optional.of("the state variables that are not matched")
            : restartable.model().memoryAt(state.asMap());
    memory.ifPresent(
        what ->
            notes.add(
                "The result is approximate: cycles depend on each other through " + what + "."));
    Set<StatisticKind> kinds = estimable(restartable, state, notes);
    return new Estimates(
            production.estimate(Cycles.class, Cycles.input(state, patience), kinds, notes),
            memory.isPresent(),
            notes)
        .reviewedBy(distributor.prepared());
  }

  private static List<String> matched(RestartableSimulation restartable, Options options) {
    List<String> levels = options.list(MATCH);
    levels.forEach(restartable::variable);
    if (Set.copyOf(levels).size() < levels.size()) {
      throw new InvalidInputException("The option '" + MATCH + "' names a variable twice.");
    }
    return levels.isEmpty() ? restartable.levels() : levels;
  }

  private static Optional<State> givenState(
      RestartableSimulation restartable, List<String> levels, Options options) {
    List<String> texts = options.list(STATE);
    if (texts.isEmpty()) {
      return Optional.empty();
    }
    if (texts.size() != 1 && texts.size() != levels.size()) {
      throw new InvalidInputException(
          "The option '%s' needs one value, or one for each of %s."
              .formatted(STATE, String.join(", ", levels)));
    }
    List<Integer> values = new ArrayList<>();
    for (String level : levels) {
      Variable variable = restartable.variable(level);
      String text = texts.get(values.size() % texts.size());
      values.add(
          Numbers.parseWhole(
              "The state of '" + level + "'", text, variable.least(), variable.most()));
    }
    return Optional.of(new State(levels, values));
  }

  /**
   * A counter's total has no steady state, and a tally of times needs cycles that hold them whole.
   */
  private static Set<StatisticKind> estimable(
      RestartableSimulation restartable, State state, List<String> notes) {
    Set<StatisticKind> kinds =
        EnumSet.of(StatisticKind.LEVEL, StatisticKind.UTILIZATION, StatisticKind.RATE);
    if (state.isEmptySystem()) {
      kinds.addAll(List.of(StatisticKind.TALLY, StatisticKind.QUANTILE_TALLY));
    } else {
      notes.add(
          "Tallies such as response times are left out, since what is there when a cycle begins has a past; Little's law gives a mean time from a population and a throughput.");
    }
    if (restartable.statistics().stream().anyMatch(each -> each.kind() == StatisticKind.COUNTER)) {
      notes.add("Counters are left out, since their totals depend on the length of a run.");
    }
    return kinds;
  }
}
