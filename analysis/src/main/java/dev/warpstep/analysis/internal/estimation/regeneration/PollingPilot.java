package dev.warpstep.analysis.internal.estimation.regeneration;

import dev.warpstep.analysis.internal.estimation.WorkDistributor;
import dev.warpstep.internal.base.words.Frame;
import dev.warpstep.internal.base.words.FrameReader;
import dev.warpstep.internal.run.driver.SteppedRun;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntFunction;

/**
 * Short runs from each value of a variable. A run votes "higher" if its mean has not fallen since
 * an earlier time, and otherwise "lower".
 */
public final class PollingPilot extends RestartWork {
  static Poll poll(WorkDistributor distributor, Range range, PilotSize size, double earlier) {
    Frame input = new Frame();
    range.write(input);
    size.write(input);
    input.addDouble(earlier);
    List<Frame> votes = distributor.run(PollingPilot.class, input, size.runs());
    SortedMap<Integer, Integer> margins = new TreeMap<>();
    for (int run = 0; run < votes.size(); run++) {
      margins.merge(range.spread(run, size.runs()), (int) votes.get(run).get(0), Integer::sum);
    }
    return new Poll(range.level(), margins);
  }

  @Override
  IntFunction<Frame> plan(RestartableSimulation restartable, FrameReader input) {
    Range range = Range.read(input);
    PilotSize size = PilotSize.read(input);
    double earlier = input.nextDouble();
    int level = restartable.indexOf(range.level());
    return piece -> {
      int value = range.spread(piece, size.runs());
      SteppedRun run = restartable.startPilot(piece, Map.of(range.level(), value));
      double before = earlier == 0 ? value : meanUntil(earlier, run, level);
      Frame vote = new Frame();
      vote.add(meanUntil(size.length(), run, level) >= before ? 1 : -1);
      return vote;
    };
  }

  private static double meanUntil(double time, SteppedRun run, int level) {
    run.advanceTo(time);
    return run.totals().amount(level, time) / time;
  }
}
