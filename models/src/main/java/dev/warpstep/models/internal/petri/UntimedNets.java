package dev.warpstep.models.internal.petri;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Decides how to run a net of immediate transitions only, in which time would never pass. */
public final class UntimedNets {
  /** How to time a transition. */
  public static final String ADVICE =
      "To time one, mark it as timed in the editor or give it <toolspecific tool=\"warpstep\""
          + " version=\"1\"><exponential rate=\"2\"/></toolspecific>.";

  private final List<Transition> transitions;
  private final long[] tokens;
  private final int[][] watchers;
  private final BitSet enabled = new BitSet();

  /** Not the run's stream: every seed and every peer must get the same model. */
  private final SplittableRandom random = new SplittableRandom(0);

  private UntimedNets(Net net) {
    transitions = net.transitions();
    tokens = net.places().stream().mapToLong(NetPlace::initialTokens).toArray();
    watchers = net.watchers();
  }

  /**
   * Returns the net to run. One that would fire forever at time 0 gets its weights as rates, which
   * keeps the chances of every firing sequence unless priorities differ.
   */
  public static Net runnable(Net net, Consumer<String> warnings) {
    if (net.transitions().stream().anyMatch(transition -> !transition.timing.isImmediate())) {
      return net;
    }
    long priorities =
        net.transitions().stream().mapToInt(each -> each.timing.priority()).distinct().count();
    if (priorities > 1 || new UntimedNets(net).comesToRest()) {
      warnings.accept("No transition is timed, so all firings happen at time 0. " + ADVICE);
      return net;
    }
    warnings.accept(
        "No transition is timed and the net would fire forever at time 0, so each runs as"
            + " exponential with its weight as the rate. "
            + ADVICE);
    List<Transition> timed = new ArrayList<>();
    for (Transition transition : net.transitions()) {
      timed.add(new Transition(transition, Timing.exponential(transition.timing.rate(), false)));
    }
    return new Net(net.places(), List.copyOf(timed));
  }

  /** Plays the net once, since its structure cannot tell whether it stops. */
  private boolean comesToRest() {
    IntStream.range(0, transitions.size()).forEach(this::review);
    int turn = 0;
    long limit = (long) TokenGame.MAX_IMMEDIATE_FIRINGS + transitions.size();
    for (long firings = 0; firings < limit && !enabled.isEmpty(); firings++) {
      turn = enabled.nextSetBit(turn + 1);
      if (turn < 0) {
        turn = enabled.nextSetBit(0);
      }
      fire(amongRivalsOf(turn));
    }
    return enabled.isEmpty();
  }

  /** Draws by weight among the enabled transitions that watch the same first input place. */
  private int amongRivalsOf(int transition) {
    Arcs inputs = transitions.get(transition).inputs;
    if (inputs.size() == 0) {
      return transition;
    }
    int chosen = transition;
    double weights = 0;
    for (int rival : watchers[inputs.place(0)]) {
      if (enabled.get(rival)) {
        double weight = transitions.get(rival).timing.rate();
        weights += weight;
        if (random.nextDouble() * weights < weight) {
          chosen = rival;
        }
      }
    }
    return chosen;
  }

  private void fire(int transition) {
    Arcs changes = transitions.get(transition).changes;
    for (int arc = 0; arc < changes.size(); arc++) {
      tokens[changes.place(arc)] += changes.tokens(arc);
    }
    for (int arc = 0; arc < changes.size(); arc++) {
      for (int watcher : watchers[changes.place(arc)]) {
        review(watcher);
      }
    }
  }

  private void review(int index) {
    Arcs inputs = transitions.get(index).inputs;
    Arcs limits = transitions.get(index).limits;
    boolean allowed = true;
    for (int arc = 0; arc < inputs.size(); arc++) {
      allowed &= tokens[inputs.place(arc)] >= inputs.tokens(arc);
    }
    for (int arc = 0; arc < limits.size(); arc++) {
      allowed &= tokens[limits.place(arc)] < limits.tokens(arc);
    }
    enabled.set(index, allowed);
  }
}
