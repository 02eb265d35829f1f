package dev.warpstep.models.internal.queueing.routing;

import dev.warpstep.model.RandomStream;
import dev.warpstep.models.internal.queueing.time.MarkovArrivals;
import dev.warpstep.models.internal.queueing.time.PhaseType;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntConsumer;

/** A Markov chain of phases, some of whose steps end a time. */
public final class PhaseChain {
  private final int phases;
  private final double[] meanStays;

  /**
   * For each phase, the choice among the phases that a silent step leads to, and then those of an
   * ending one.
   */
  private final Choice[] steps;

  private final Choice start;

  PhaseChain(PhaseType time) {
    this(
        time.rates(),
        time.rates().stream()
            .map(row -> List.of(Math.max(0, -row.stream().mapToDouble(Double::doubleValue).sum())))
            .toList(),
        time.start());
  }

  public PhaseChain(MarkovArrivals gaps) {
    this(gaps.silent(), gaps.ending(), List.of(1.0));
  }

  private PhaseChain(List<List<Double>> silent, List<List<Double>> ending, List<Double> start) {
    this.start = Choice.of(start);
    phases = silent.size();
    meanStays = new double[phases];
    steps = new Choice[phases];
    for (int phase = 0; phase < phases; phase++) {
      List<Double> rates = new ArrayList<>(silent.get(phase));
      meanStays[phase] = -1 / rates.set(phase, 0.0);
      rates.addAll(ending.get(phase));
      steps[phase] = Choice.of(rates);
    }
  }

  double drawAfresh(RandomStream random) {
    return draw(random, start.pick(random), phase -> {});
  }

  /** Returns the time from a phase to the next ending step, and passes on the phase after that. */
  public double draw(RandomStream random, int first, IntConsumer nextPhase) {
    double time = 0;
    int step = first;
    while (step < phases) {
      time += random.exponential(meanStays[step]);
      step = steps[step].pick(random);
    }
    nextPhase.accept(step - phases);
    return time;
  }
}
