package dev.warpstep.analysis.internal.estimation.regeneration;

import dev.warpstep.analysis.internal.estimation.WorkDistributor;
import dev.warpstep.internal.base.words.Frame;
import dev.warpstep.internal.base.words.FrameReader;
import dev.warpstep.internal.run.driver.SteppedRun;
import dev.warpstep.model.Restartable.Variable;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/**
 * Finds the state in which short runs spend the most time. The runs start all over the range of
 * each bounded variable: from the usual start alone they would never see that an overloaded queue
 * is mostly full.
 */
public final class FrequentStatePilot extends RestartWork {
  private static final int MOST_STATES_KEPT = 100_000;
  private static final int MOST_STATES_REPORTED = 128;

  static State find(WorkDistributor distributor, List<String> levels, PilotSize size) {
    Frame input = new Frame();
    FrameValues.writeNames(levels, input);
    size.write(input);
    Map<List<Integer>, Double> times = new LinkedHashMap<>();
    for (Frame run : distributor.run(FrequentStatePilot.class, input, size.runs())) {
      FrameReader in = new FrameReader(run);
      while (in.remaining() > 0) {
        times.merge(FrameValues.readWholes(in, levels.size()), in.nextDouble(), Double::sum);
      }
    }
    return new State(levels, longestFirst(times).findFirst().orElseThrow().getKey());
  }

  @Override
  IntFunction<Frame> plan(RestartableSimulation restartable, FrameReader input) {
    List<String> levels = FrameValues.readNames(input);
    PilotSize size = PilotSize.read(input);
    StateReader stateReader = new StateReader(restartable, levels);
    return piece -> {
      Variable varied = restartable.variable(levels.get(piece % levels.size()));
      Map<String, Integer> start =
          varied.most() == Integer.MAX_VALUE
              ? Map.of()
              : Map.of(varied.level(), Range.toTry(varied).spread(piece, size.runs()));
      SteppedRun run = restartable.startPilot(piece, start);
      return report(timesInStates(run, stateReader, size.length()));
    };
  }

  private static Map<List<Integer>, Double> timesInStates(
      SteppedRun run, StateReader stateReader, double end) {
    Map<List<Integer>, Double> times = new LinkedHashMap<>();
    while (true) {
      List<Integer> state = stateReader.read(run);
      if (times.size() < MOST_STATES_KEPT || times.containsKey(state)) {
        times.merge(state, Math.min(run.nextTime(), end) - run.now(), Double::sum);
      }
      if (run.nextTime() >= end) {
        return times;
      }
      run.step();
    }
  }

  private static Frame report(Map<List<Integer>, Double> times) {
    Frame frame = new Frame();
    longestFirst(times)
        .limit(MOST_STATES_REPORTED)
        .forEachOrdered(
            entry -> {
              entry.getKey().forEach(frame::add);
              frame.addDouble(entry.getValue());
            });
    return frame;
  }

  private static Stream<Map.Entry<List<Integer>, Double>> longestFirst(
      Map<List<Integer>, Double> times) {
    return times.entrySet().stream().sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()));
  }
}
