package dev.warpstep.analysis.internal.papers.ferscha;

import java.util.List;
import java.util.Objects;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One place and its transition, stepped by hand as in the survey's tables. Times are in hundredths.
 */
final class Region {
  /** Tokens for the other region's place: 1, 0 in a null message, or -1 in an anti-message. */
  record Message(int tokens, int place, int time) {
    @Override
    public String toString() {
      return tokens + ";P" + (place + 1) + ";" + TwoTransitionNet.time(time);
    }
  }

  private final int index;
  private final List<Integer> variates;
  private final TreeSet<Integer> scheduled = new TreeSet<>();
  private final TreeSet<Integer> fired = new TreeSet<>();
  private int drawn;
  private int clock;
  private @Nullable Message input;
  private @Nullable Message output;
  private boolean marked;

  Region(int index) {
    this.index = index;
    variates = TwoTransitionNet.VARIATES.get(index);
    for (int token = 0; token < TwoTransitionNet.FIRST_MARKING.get(index); token++) {
      enableAt(0);
    }
  }

  SortedSet<Integer> scheduled() {
    return scheduled;
  }

  @Nullable Message output() {
    return output;
  }

  int enableAt(int time) {
    int firing = time + variates.get(drawn++);
    scheduled.add(firing);
    return firing;
  }

  int fire() {
    clock = Objects.requireNonNull(scheduled.pollFirst());
    fired.add(clock);
    output = new Message(1, 1 - index, clock);
    return clock;
  }

  /** Fires if the channel's clock allows it, and else blocks and sends its lookahead. */
  void stepConservatively(@Nullable Message arrival) {
    input = arrival;
    int channel = arrival == null ? 0 : arrival.time();
    if (arrival != null && arrival.tokens() > 0) {
      enableAt(channel);
    }
    marked = scheduled.isEmpty() || scheduled.first() > channel;
    if (!marked) {
      fire();
      return;
    }
    clock = channel;
    IntStream ofAbsentTokens =
        variates.stream()
            .skip(drawn)
            .limit(TwoTransitionNet.TOKENS - scheduled.size())
            .mapToInt(variate -> clock + variate);
    int earliest =
        IntStream.concat(ofAbsentTokens, scheduled.stream().mapToInt(time -> time))
            .min()
            .orElseThrow();
    output = new Message(0, 1 - index, earliest);
  }

  /** Fires at once, and rolls back only if a token's own firing would lie in the past. */
  void stepOptimistically(@Nullable Message arrival) {
    input = arrival;
    output = null;
    marked = false;
    if (arrival != null && arrival.tokens() < 0) {
      scheduled.remove(arrival.time() + variates.get(--drawn));
      marked = true;
    } else if (arrival != null && enableAt(arrival.time()) < clock) {
      int undone = Objects.requireNonNull(fired.pollLast());
      scheduled.add(undone);
      output = new Message(-1, 1 - index, undone);
      clock = arrival.time();
      marked = true;
    } else {
      fire();
    }
  }

  /**
   * Returns the input, the clock, the tokens, the events, the output, and a block or a rollback.
   */
  List<String> cells() {
    return List.of(
        Objects.toString(input, ""),
        TwoTransitionNet.time(clock),
        Integer.toString(scheduled.size()),
        TwoTransitionNet.events(index, scheduled),
        Objects.toString(output, ""),
        marked ? "•" : "");
  }
}
