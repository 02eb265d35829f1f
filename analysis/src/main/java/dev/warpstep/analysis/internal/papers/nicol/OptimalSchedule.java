package dev.warpstep.analysis.internal.papers.nicol;

import dev.warpstep.Engine;
import dev.warpstep.Simulation;
import dev.warpstep.model.Event;
import dev.warpstep.model.Lp;
import dev.warpstep.model.Model;
import dev.warpstep.models.SelfInitiating;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Nicol's optimal schedule: a cycle takes one tick, as soon as all messages from before its end
 * have been sent, and reading a message takes none. It is read off one sequential run.
 */
final class OptimalSchedule {
  private final ModelCase layout;

  /** For each LP, the ticks of its cycles so far. */
  private final List<List<Integer>> cycleTicks;

  /** For each LP, the last tick in which it processed a cycle or waited for a message. */
  private final int[] ticks;

  private OptimalSchedule(ModelCase layout) {
    this.layout = layout;
    cycleTicks = Stream.<List<Integer>>generate(ArrayList::new).limit(layout.lps()).toList();
    ticks = new int[layout.lps()];
  }

  /** Returns the share of the LPs' ticks in which they process a cycle. */
  static double utilisation(ModelCase layout, int cycles, long seed) {
    OptimalSchedule schedule = new OptimalSchedule(layout);
    Simulation watched =
        Simulation.of("oracle", setup -> schedule.watching(new SelfInitiating(setup)));
    layout.applyTo(watched, cycles).seed(seed).engine(Engine.SEQUENTIAL).run();
    return (double) schedule.cycleTicks.stream().mapToInt(List::size).sum()
        / IntStream.of(schedule.ticks).sum();
  }

  private Model watching(Model model) {
    return new Model() {
      @Override
      public void start(Lp lp) {
        model.start(lp);
      }

      @Override
      public void handle(Lp lp, Event event) {
        schedule(lp.id(), event.sender());
        model.handle(lp, event);
      }
    };
  }

  /** A message comes right after the sender's cycle of that time, and left J cycles before it. */
  private void schedule(int lp, int sender) {
    List<Integer> senderTicks = cycleTicks.get(sender);
    if (sender == lp) {
      ticks[lp]++;
      senderTicks.add(ticks[lp]);
    } else if (senderTicks.size() > layout.lookahead()) {
      ticks[lp] = Math.max(ticks[lp], senderTicks.get(senderTicks.size() - 1 - layout.lookahead()));
    }
  }
}
