package dev.warpstep.analysis.internal.estimation.regeneration;

import dev.warpstep.analysis.internal.estimation.Farm;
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
public final class FrequentStatePilot extends Errand {
  private static final int MOST_STATES_KEPT = 100_000;
  private static final int MOST_STATES_REPORTED = 128;

  static State find(Farm farm, List<String> levels, PilotSize size) {
    Frame input = new Frame();
    Words.writeNames(levels, input);
    size.write(input);
    Map<List<Integer>, Double> times = new LinkedHashMap<>();
    for (Frame run : farm.run(FrequentStatePilot.class, input, size.runs())) {
      FrameReader in = new FrameReader(run);
      while (in.remaining() > 0) {
        times.merge(Words.readWholes(in, levels.size()), Words.readDouble(in), Double::sum);
      }
    }
    return new State(levels, longestFirst(times).findFirst().orElseThrow().getKey());
  }

  @Override
  IntFunction<Frame> plan(Subject subject, FrameReader input) {
    List<String> levels = Words.readNames(input);
    PilotSize size = PilotSize.read(input);
    Gauges gauges = new Gauges(subject, levels);
    return piece -> {
      Variable varied = subject.variable(levels.get(piece % levels.size()));
      Map<String, Integer> start =
          varied.most() == Integer.MAX_VALUE
              ? Map.of()
              : Map.of(varied.level(), Range.toTry(varied).spread(piece, size.runs()));
      SteppedRun run = subject.startPilot(piece, start);
      return report(timesInStates(run, gauges, size.length()));
    };
  }

  private static Map<List<Integer>, Double> timesInStates(
      SteppedRun run, Gauges gauges, double end) {
    Map<List<Integer>, Double> times = new LinkedHashMap<>();
    while (true) {
      List<Integer> state = gauges.read(run);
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
              Words.writeDouble(entry.getValue(), frame);
            });
    return frame;
  }

  private static Stream<Map.Entry<List<Integer>, Double>> longestFirst(
      Map<List<Integer>, Double> times) {
    return times.entrySet().stream().sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()));
  }
}
