package dev.warpstep.analysis.internal.papers.gupta;

import dev.warpstep.Engine;
import dev.warpstep.Result;
import dev.warpstep.Simulation;
import dev.warpstep.analysis.internal.papers.ExperimentRunner;
import dev.warpstep.internal.base.text.Labels;
import dev.warpstep.internal.run.driver.Lockstep;
import dev.warpstep.models.Phold;
import java.util.ArrayList;
import java.util.List;

/**
 * The study's runs.
 *
 * @param processors the numbers of processors, rising
 * @param densities the messages per processor, rising
 * @param replications independent runs of each case
 * @param length the events per processor in a run
 */
record Experiments(List<Integer> processors, List<Double> densities, int replications, int length) {
  private static final List<Double> DENSITIES =
      List.of(0.125, 0.25, 0.5, 1.0, 2.0, 4.0, 8.0, 16.0, 32.0);

  static final Experiments DEFAULT =
      new Experiments(List.of(2, 4, 8, 16, 32, 64), DENSITIES, 6, 2000);
  static final Experiments FULL =
      new Experiments(List.of(2, 4, 8, 16, 32, 64, 128), DENSITIES, 10, 8000);

  Samples run(ExperimentRunner runner) {
    List<Sample> samples = new ArrayList<>();
    for (Source source : Source.values()) {
      samples.addAll(
          runner.replicate(
              Labels.of(source),
              loads(source),
              source.isSolved() ? 1 : replications,
              (load, seed) -> measure(source, load, seed),
              (load, results) -> new Sample(source, load, results)));
    }
    return new Samples(samples);
  }

  /** Our PHOLD has a whole number of events per LP. */
  private List<Load> loads(Source source) {
    return processors.stream()
        .flatMap(
            count -> densities.stream().map(density -> new Load(count, (int) (count * density))))
        .filter(load -> source == Source.ENGINE ? load.density() >= 1 : load.population() >= 1)
        .toList();
  }

  private Performance measure(Source source, Load load, long seed) {
    return switch (source) {
      case MODEL -> MarkovModel.solve(load, MarkovModel.Lengths.AS_PRINTED);
      case REPAIRED -> MarkovModel.solve(load, MarkovModel.Lengths.REPAIRED);
      case SIMULATION -> new IdealTimeWarp(load, seed).run((long) length * load.processors());
      case ENGINE -> onEngine(load, seed);
    };
  }

  /** A superstep is the time of one event, and a window as long as the run never holds one back. */
  private Performance onEngine(Load load, long seed) {
    double end = length / load.density();
    Result result =
        Lockstep.study(
            Simulation.of(Phold.class)
                .parameter("lps", load.processors())
                .parameter("density", load.population() / load.processors())
                .engine(Engine.ASYNC)
                .peers(load.processors())
                .eventLimit(1)
                .optimism(end)
                .end(end)
                .seed(seed));
    double supersteps = (double) result.supersteps().eventProcessing();
    double rollbacks = (double) result.protocolCounts().getOrDefault("rollbacks", 0L);
    return new Performance(
        result.commitEfficiency(),
        result.events().committed() / supersteps,
        rollbacks / (double) result.events().processed(),
        (double) result.events().rolledBack() / rollbacks,
        1 - result.events().processed() / supersteps / load.processors());
  }
}
