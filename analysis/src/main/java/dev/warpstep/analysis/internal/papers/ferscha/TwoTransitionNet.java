package dev.warpstep.analysis.internal.papers.ferscha;

import dev.warpstep.model.Event;
import dev.warpstep.model.EventType;
import dev.warpstep.model.LongState;
import dev.warpstep.model.Lp;
import dev.warpstep.model.Model;
import dev.warpstep.model.Setup;
import dev.warpstep.model.Tally;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.stream.Collectors;

/**
 * The net of Figure 7, as a model: three tokens go round two places, and each transition takes its
 * firing times from a printed list. Times are in hundredths.
 */
final class TwoTransitionNet implements Model {
  static final int TOKENS = 3;
  static final List<Integer> FIRST_MARKING = List.of(2, 1);

  /** Figure 7's future lists, as far as the tables and the text use them. */
  static final List<List<Integer>> VARIATES =
      List.of(List.of(37, 17, 22, 34, 93), List.of(51, 39, 42, 5, 88));

  /** Table 1 ends with the firing at 0.73. */
  static final int END = 74;

  private final EventType firing;
  private final LongState drawn;
  private final Tally[] times = new Tally[2];

  TwoTransitionNet(Setup setup) {
    setup.lps(2);
    setup.defaultEnd(END);
    // Promising nothing lets the window engine run it too, one instant at a time.
    setup.promise();
    firing = setup.eventType("firing");
    drawn = setup.longState("drawn");
    Arrays.setAll(times, transition -> setup.statistics().tally("T" + (transition + 1)));
  }

  static String time(int hundredths) {
    return BigDecimal.valueOf(hundredths, 2).toPlainString();
  }

  /** Returns an event list as the tables print it. */
  static String events(int transition, Collection<Integer> times) {
    return times.stream()
        .sorted()
        .map(time -> event(transition, time))
        .collect(Collectors.joining(" "));
  }

  static String event(int transition, int time) {
    return "T" + (transition + 1) + "@" + time(time);
  }

  @Override
  public void start(Lp lp) {
    for (int token = 0; token < FIRST_MARKING.get(lp.id()); token++) {
      enable(lp);
    }
  }

  @Override
  public void handle(Lp lp, Event event) {
    if (event.is(firing)) {
      times[lp.id()].observe(lp, lp.now());
      lp.send(1 - lp.id(), 0);
    } else {
      enable(lp);
    }
  }

  private void enable(Lp lp) {
    lp.send(lp.id(), VARIATES.get(lp.id()).get((int) drawn.get(lp)), firing);
    drawn.add(lp, 1);
  }
}
