package dev.warpstep.models.internal.petri;

import dev.warpstep.SimulationException;
import dev.warpstep.model.Counter;
import dev.warpstep.model.Event;
import dev.warpstep.model.EventType;
import dev.warpstep.model.LongField;
import dev.warpstep.model.Lp;
import dev.warpstep.model.Output;
import dev.warpstep.model.Setup;
import dev.warpstep.models.internal.clock.ClockCheck;
import dev.warpstep.models.internal.clock.TimeGrid;
import dev.warpstep.models.internal.input.RevisionMark;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Fires a net's transitions. Tokens for another LP travel with zero delay, a parcel per firing. */
public final class TokenGame {
  /** The metric that is 0 if the run ends in a dead marking. */
  public static final String ENABLED_AT_END = "net.enabledAtEnd";

  static final int MAX_IMMEDIATE_FIRINGS = 1_000_000;

  private final NetLayout layout;
  private final Marking marking;
  private final Pools pools;
  private final Clocks clocks;
  private final ClockCheck clockCheck;
  private final Immediates immediates;
  private final EventType arrival;
  private final LongField parcelField;
  private final Counter[] throughputs;
  private final Counter enabledAtEnd;

  /** For each transition, whether it is among the watchers of its own firing. */
  private final boolean[] watchesItself;

  private final @Nullable Output<Firing> trace;

  /** Declares the net's LPs, state and statistics, and if asked the output of its firings. */
  public TokenGame(Setup setup, Net net, boolean traced) {
    layout = new NetLayout(net);
    setup.lps(layout.lps);
    setup.lpNames(layout::nameOf);
    marking = new Marking(setup, layout);
    pools = marking.pools;
    TimeGrid grid = FixedDelays.gridOf(net);
    clocks = new Clocks(setup, layout, grid);
    clockCheck =
        new ClockCheck(
            layout.transitions.length,
            transition -> List.of(layout.transitions[transition].timeScale()));
    immediates = new Immediates(setup, layout, pools);
    arrival = setup.eventType("arrival");
    parcelField = setup.longField("parcel");
    throughputs = new Counter[layout.transitions.length];
    watchesItself = new boolean[throughputs.length];
    for (int transition = 0; transition < throughputs.length; transition++) {
      int home = layout.ofTransitions.lpOf(transition);
      watchesItself[transition] = layout.transitions[transition].changesWhatItWatches();
      throughputs[transition] =
          setup.statistics(home).rate(layout.transitions[transition].name + ".throughput");
    }
    declareLinks(setup);
    enabledAtEnd = setup.statistics().counter(ENABLED_AT_END);
    trace = traced ? setup.output("firings", Firing.class) : null;
    if (grid.rounds()) {
      RevisionMark.declare(setup);
    }
  }

  /** Tokens take no time, so only a net whose LPs exchange none has lookahead. */
  private void declareLinks(Setup setup) {
    boolean linked = false;
    for (int transition = 0; transition < layout.transitions.length; transition++) {
      int home = layout.ofTransitions.lpOf(transition);
      int end = layout.firstParcel(transition + 1);
      for (int parcel = layout.firstParcel(transition); parcel < end; parcel++) {
        if (layout.destination(parcel) != home) {
          setup.link(home, layout.destination(parcel));
          linked = true;
        }
      }
    }
    if (!linked) {
      setup.lookahead(Double.POSITIVE_INFINITY);
    }
  }

  /** Lays out the LP's initial marking and fires what it enables. */
  public void start(Lp lp) {
    marking.start(lp);
    clocks.start(lp);
    pools.update(lp, layout.ofTransitions.at(lp.id()));
    for (int transition : layout.ofTransitions.at(lp.id())) {
      review(lp, transition);
    }
    fireImmediates(lp);
  }

  /** Takes in tokens or fires a timed transition, and then the immediate ones that follow. */
  public void handle(Lp lp, Event event) {
    if (event.is(arrival)) {
      apply(lp, layout.parcel((int) event.get(parcelField)));
    } else {
      fire(lp, clocks.expire(lp, event));
    }
    fireImmediates(lp);
  }

  /** Counts the LP's transitions that are still enabled. */
  public void finish(Lp lp) {
    for (int transition : layout.ofTransitions.at(lp.id())) {
      if (marking.enablingDegree(lp, transition) > 0) {
        enabledAtEnd.increment(lp);
      }
    }
  }

  private void fireImmediates(Lp lp) {
    int firings = 0;
    for (int next = immediates.choose(lp); next != Immediates.NONE; next = immediates.choose(lp)) {
      if (++firings > MAX_IMMEDIATE_FIRINGS) {
        throw new SimulationException(
            String.format(
                Locale.ROOT,
                "Immediate transitions seem to be in an endless loop: '%s' is still enabled after"
                    + " %,d firings in no time.%s",
                layout.transitions[pools.winner(lp, next)].name,
                MAX_IMMEDIATE_FIRINGS,
                Stream.of(layout.transitions).allMatch(each -> each.timing.isImmediate())
                    ? " No transition is timed. " + UntimedNets.ADVICE
                    : ""));
      }
      fire(lp, next);
    }
  }

  private void fire(Lp lp, int due) {
    int transition = pools.winner(lp, due);
    clockCheck.check(transition, lp.now());
    throughputs[transition].increment(lp);
    if (trace != null) {
      trace.write(lp, new Firing(layout.transitions[transition].name));
    }
    int end = layout.firstParcel(transition + 1);
    for (int parcel = layout.firstParcel(transition); parcel < end; parcel++) {
      int destination = layout.destination(parcel);
      if (destination == lp.id()) {
        apply(lp, layout.parcel(parcel));
      } else {
        lp.send(destination, 0, arrival).with(parcelField, parcel);
      }
    }
    if (!watchesItself[transition]) {
      review(lp, transition);
    }
  }

  /** A firing is atomic: no transition sees some of its changes without the others. */
  private void apply(Lp lp, MarkingChange parcel) {
    Arcs changes = parcel.changes();
    for (int arc = 0; arc < changes.size(); arc++) {
      marking.add(lp, changes.place(arc), changes.tokens(arc));
    }
    boolean pooled = pools.areAt(lp);
    for (int arc = 0; pooled && arc < changes.size(); arc++) {
      if (!layout.isShared(changes.place(arc))) {
        pools.update(lp, layout.watchersOf(changes.place(arc)));
      }
    }
    for (int arc = 0; arc < changes.size(); arc++) {
      if (pooled && layout.isShared(changes.place(arc))) {
        pools.watching(changes.place(arc)).forEach(pool -> review(lp, pool));
      } else {
        for (int watcher : layout.watchersOf(changes.place(arc))) {
          review(lp, watcher);
        }
      }
    }
  }

  private void review(Lp lp, int transition) {
    Pool pool = pools.of(lp, transition);
    if (pool == null || pool.rule == Pool.Rule.OWN_CLOCKS) {
      reviewAlone(lp, transition);
    } else {
      review(lp, pool);
    }
  }

  private void review(Lp lp, Pool pool) {
    switch (pool.rule) {
      case RACE -> clocks.adjustRate(lp, pool.leader(), pool.weight(lp));
      case CHOICE -> immediates.setEnabled(lp, pool.leader(), pool.weight(lp) > 0);
      case OWN_CLOCKS -> pool.forEachReady(lp, member -> reviewAlone(lp, member));
    }
  }

  private void reviewAlone(Lp lp, int transition) {
    long degree = marking.enablingDegree(lp, transition);
    if (layout.transitions[transition].timing.isImmediate()) {
      immediates.setEnabled(lp, transition, degree > 0);
    } else {
      clocks.adjust(lp, transition, degree);
    }
  }

  /** A row of the trace. */
  public record Firing(String transition) {}
}
