package dev.warpstep.analysis.internal.estimation.regeneration;

import dev.warpstep.InvalidInputException;
import dev.warpstep.RunDescription;
import dev.warpstep.analysis.internal.estimation.MetricNames;
import dev.warpstep.analysis.internal.estimation.Seeds;
import dev.warpstep.internal.base.text.Suggestions;
import dev.warpstep.internal.model.declaration.Statistic;
import dev.warpstep.internal.run.client.PreparedSimulation;
import dev.warpstep.internal.run.driver.SteppedRun;
import dev.warpstep.internal.run.driver.SteppedRuns;
import dev.warpstep.model.Restartable;
import dev.warpstep.model.Restartable.Variable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A simulation whose model can start from a given state. */
final class RestartableSimulation {
  private final RunDescription run;
  private final Restartable model;
  private final List<Statistic> statistics;
  private final MetricNames metrics;
  private final Map<String, Variable> variables = new LinkedHashMap<>();
  private final SteppedRuns runs;

  /** Refuses, with the reason, a model that the methods cannot run. */
  RestartableSimulation(PreparedSimulation prepared) {
    run = prepared.run();
    if (!(prepared.definition().model() instanceof Restartable restartable)) {
      throw new InvalidInputException(
          "The model '%s' cannot start from a given state, as it does not implement %s; use replications."
              .formatted(run.model(), Restartable.class.getName()));
    }
    model = restartable;
    statistics = prepared.definition().statistics();
    metrics = new MetricNames(prepared);
    model.stateVariables().forEach(this::add);
    if (variables.isEmpty()) {
      throw new InvalidInputException("The model '" + run.model() + "' has no state variables.");
    }
    if (run.end() == 0 || Double.isInfinite(run.end())) {
      throw new InvalidInputException("Each run needs a finite end time above 0.");
    }
    runs = new SteppedRuns(prepared);
  }

  private void add(Variable variable) {
    if (!statistics.get(indexOf(variable.level())).kind().isLevel()
        || variable.least() > variable.most()) {
      throw new InvalidInputException(
          "The state variable '%s' must be a level whose least value is not above its most."
              .formatted(variable.level()));
    }
    variables.put(variable.level(), variable);
  }

  Restartable model() {
    return model;
  }

  double warmup() {
    return run.warmup();
  }

  double end() {
    return run.end();
  }

  List<Statistic> statistics() {
    return statistics;
  }

  /** Returns the names of the state variables. */
  List<String> levels() {
    return List.copyOf(variables.keySet());
  }

  Variable variable(String level) {
    return Suggestions.lookUp("state variable", level, variables);
  }

  int indexOf(String statistic) {
    return metrics.indexOf(statistic);
  }

  long seed(int piece) {
    return Seeds.of(run.seed(), piece);
  }

  /** Starts a run from a state, or if that is empty, as the model usually does. */
  SteppedRun start(int piece, Map<String, Integer> state) {
    return startWith(seed(piece), state);
  }

  /** Starts a run whose random numbers no production run has. */
  SteppedRun startPilot(int piece, Map<String, Integer> state) {
    return startWith(Seeds.ofPilot(run.seed(), piece), state);
  }

  private SteppedRun startWith(long seed, Map<String, Integer> state) {
    return runs.start(seed, state.isEmpty() ? model::start : model.startFrom(state));
  }
}
