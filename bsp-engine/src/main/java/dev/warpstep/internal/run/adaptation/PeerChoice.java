package dev.warpstep.internal.run.adaptation;

import com.google.common.primitives.Doubles;
import dev.warpstep.Result;
import dev.warpstep.RunDescription;
import dev.warpstep.internal.base.text.Numbers;
import dev.warpstep.internal.kernel.placement.Placement;
import dev.warpstep.internal.kernel.shard.Shard;
import dev.warpstep.internal.model.declaration.Definition;
import dev.warpstep.internal.protocol.gvt.Messenger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Chooses how many peers an adaptive run uses. It begins on one and measures its rate there. It
 * spreads when a {@link Forecast} says that the rest of the run would repay the move, and cores are
 * free. It draws back once the peers have fallen a fixed time behind what one would have done, so a
 * trial that fails loses that much and no more; the next one then waits for much longer.
 */
public final class PeerChoice implements PlacementPolicy {
  private static final double PERIOD = 0.1;
  private static final double EARLIEST_SPREAD = 0.1;

  /**
   * Rates of successive periods that are this close show that the compiler has done its main work.
   */
  private static final double STEADY = 1.15;

  private static final double COLD_RATE = 0.5;
  private static final double LEAST_GAIN = 1.1;

  /** The seconds that the peers may fall behind. */
  private static final double TOLERATED_LOSS = 0.1;

  // The first time it is more, since their code is not compiled yet: a share of the rest of the
  // run.
  private static final double LEAST_FIRST_LOSS = 0.4;
  private static final double MOST_FIRST_LOSS = 1.5;
  private static final double FIRST_LOSS_SHARE = 0.06;

  /** After a failed trial, one peer runs for at least so many times the loss. */
  private static final double PATIENCE = 30;

  /** The rate of one peer is measured again after this many seconds, and then ever more rarely. */
  private static final double FIRST_REMEASUREMENT = 30;

  private static final int MOST_DECISIONS = 100;

  private final RunDescription run;
  private final IntFunction<CompletableFuture<Placement>> preparation;

  private final @Nullable PlacementPolicy balancing;
  private final List<Result.Decision> decisions = new ArrayList<>();
  private final RateMeter meter = new RateMeter();
  private final Placement alone;

  private @Nullable Shard shard;
  private @Nullable CompletableFuture<Placement> candidate;
  private @Nullable Placement next;
  private int peers = 1;
  private int mostPeers;
  private double rateAlone;
  private double remoteShare;
  private double notBefore = EARLIEST_SPREAD;
  private double remeasureAt = FIRST_REMEASUREMENT;
  private double moveSeconds;
  private double tolerance = LEAST_FIRST_LOSS;
  private double behind;
  private double spreadAt;
  private long eventsAtSpread;
  private String whyAlone = "the run was too short to gain from more";

  /**
   * Begins with all LPs on peer 0.
   *
   * @param usablePeers says, on a thread of its own, how many peers up to a number would have a
   *     core
   * @param balancing what moves LPs while there are several peers, if anything
   */
  public static PeerChoice of(
      RunDescription run,
      Definition model,
      IntUnaryOperator usablePeers,
      @Nullable PlacementPolicy balancing) {
    Map<Integer, Placement> known = new ConcurrentHashMap<>();
    IntFunction<Placement> onFreeCores =
        most ->
            known.computeIfAbsent(
                usablePeers.applyAsInt(most),
                count -> Placement.of(run.partition(), run.lps(), model.links(), count));
    // Partitioning a large graph takes long, and the simulation need not wait for it.
    return new PeerChoice(
        run,
        most ->
            CompletableFuture.supplyAsync(() -> onFreeCores.apply(most), FreeCores::inBackground),
        balancing);
  }

  /** Takes the way to prepare a placement on as many peers as there is room for, up to a number. */
  PeerChoice(
      RunDescription run,
      IntFunction<CompletableFuture<Placement>> preparation,
      @Nullable PlacementPolicy balancing) {
    this.run = run;
    this.preparation = preparation;
    this.balancing = balancing;
    alone = Placement.blocks(run.lps(), 1);
    mostPeers = Math.min(run.peers(), run.lps());
    if (mostPeers == 1) {
      notBefore = Double.POSITIVE_INFINITY;
      whyAlone = run.lps() == 1 ? "the model has only one LP" : "it may use no more";
    }
  }

  @Override
  public void begin(long nanos, Placement placement, Shard leadersShard) {
    shard = leadersShard;
    if (next != null) {
      moveSeconds = meter.secondsAt(nanos) - meter.seconds();
    }
    if (placement.peers() != peers || !meter.hasBegun()) {
      meter.begin(nanos);
    }
    next = null;
    peers = placement.peers();
    if (balancing != null) {
      balancing.begin(nanos, placement, leadersShard);
    }
  }

  @Override
  public void observe(Messenger messenger) {
    if (peers > 1 && balancing != null) {
      balancing.observe(messenger);
    }
  }

  @Override
  public Request request(long nanos, Messenger messenger) {
    // One peer's status is a long superstep old, and it has the count at hand.
    long events = peers == 1 ? messenger.own().committed : messenger.all().committed;
    if (meter.measure(nanos, PERIOD, messenger.all().bound.time(), events)) {
      next = peers == 1 ? considerSpreading(Objects.requireNonNull(shard)) : considerDrawingBack();
    }
    if (next != null) {
      return Request.MOVE;
    }
    return peers > 1 && balancing != null ? balancing.request(nanos, messenger) : Request.NOTHING;
  }

  @Override
  public Placement place(Placement current, long[] recentEvents) {
    return next != null ? next : Objects.requireNonNull(balancing).place(current, recentEvents);
  }

  @Override
  public List<Result.Decision> decisions() {
    return decisions.isEmpty()
        ? List.of(
            new Result.Decision(0, meter.firstTime(), 1, "Ran on one peer: " + whyAlone + "."))
        : decisions;
  }

  private @Nullable Placement considerSpreading(Shard all) {
    // Preparing a placement can slow this peer.
    rateAlone = Math.max(meter.recentRate(), candidate == null ? 0 : rateAlone);
    if (meter.seconds() < notBefore || rateAlone == 0) {
      return null;
    }
    if (candidate == null) {
      // Events that are still being compiled look heavier than they are.
      if (isWorthwhile(all, mostPeers, meter.isSteady(STEADY) ? 1 : COLD_RATE)) {
        candidate = preparation.apply(mostPeers);
      }
      return null;
    }
    return candidate.isDone() ? spreadIfWorthwhile(all, candidate) : null;
  }

  private @Nullable Placement spreadIfWorthwhile(Shard all, CompletableFuture<Placement> prepared) {
    Placement placement = prepared.exceptionally(failure -> alone).join();
    if (placement.peers() == 1) {
      whyAlone = "the other cores were busy";
      candidate = null;
      notBefore = meter.seconds() + Math.min(meter.seconds(), FIRST_REMEASUREMENT);
      return null;
    }
    remoteShare = all.remoteShareUnder(placement);
    if (!isWorthwhile(all, placement.peers(), 1)) {
      candidate = null;
      return null;
    }
    if (!meter.isSteady(STEADY)
        && gain(all, placement.peers(), Forecast.LEAST_EVENT_NANOS) < LEAST_GAIN) {
      return null;
    }
    candidate = null;
    if (decisions.isEmpty()) {
      tolerance =
          Doubles.constrainToRange(
              FIRST_LOSS_SHARE * meter.secondsUntil(run.end()), LEAST_FIRST_LOSS, MOST_FIRST_LOSS);
    }
    behind = 0;
    spreadAt = meter.seconds();
    eventsAtSpread = meter.events();
    remeasureAt = spreadAt + Math.max(FIRST_REMEASUREMENT, Math.max(spreadAt, 200 * moveSeconds));
    decide(
        placement.peers(),
        "Spread over %d peers: one ran %s events a second, and the rest of the run was long enough to gain."
            .formatted(placement.peers(), Numbers.rate(rateAlone)));
    return placement;
  }

  private double gain(Shard all, int count, double eventNanos) {
    return new Forecast(all.pending().size(), meter.eventsPerTime() * all.lookahead(), run.lps())
        .gain(count, eventNanos, remoteShare);
  }

  /** Judges a spread as if the rate so far were the given share of what one peer will reach. */
  private boolean isWorthwhile(Shard all, int count, double warmth) {
    double gain = gain(all, count, Math.max(Forecast.LEAST_EVENT_NANOS, warmth * 1e9 / rateAlone));
    double cost = tolerance + 2 * Math.max(moveSeconds, MoveCost.nanos(all) / 1e9);
    if (gain < LEAST_GAIN) {
      whyAlone = "its events are too light, or too few can run at once, to gain from more";
    } else if (meter.secondsUntil(run.end()) * (1 - 1 / gain) < 2 * cost) {
      whyAlone = "the run was too short to gain from more";
    } else if (3 * all.bytes() > Runtime.getRuntime().maxMemory()) {
      whyAlone = "the heap has no room to move its LPs";
    } else {
      return true;
    }
    return false;
  }

  private @Nullable Placement considerDrawingBack() {
    behind = Math.max(0, behind + meter.lastPeriod() * (1 - meter.lastRate() / rateAlone));
    double now = meter.seconds();
    double rate = (meter.events() - eventsAtSpread) / (now - spreadAt);
    if (behind > tolerance + moveSeconds) {
      boolean everGained = rate > rateAlone;
      notBefore =
          now + (everGained ? 3 * PERIOD : Math.max(now, PATIENCE * (behind + 2 * moveSeconds)));
      mostPeers = everGained ? mostPeers : Math.max(2, peers / 2);
      tolerance = TOLERATED_LOSS;
      decide(
          1,
          "Drew back to one peer: %d ran %s events a second, and one had run %s."
              .formatted(peers, Numbers.rate(meter.recentRate()), Numbers.rate(rateAlone)));
      return alone;
    } else if (now > remeasureAt && meter.secondsUntil(run.end()) > FIRST_REMEASUREMENT) {
      notBefore = now + 3 * PERIOD;
      mostPeers = Math.min(2 * mostPeers, Math.min(run.peers(), run.lps()));
      decide(
          1,
          "Went back to one peer to measure it again: %d had run %s events a second."
              .formatted(peers, Numbers.rate(rate)));
      return alone;
    }
    return null;
  }

  private void decide(int count, String reason) {
    if (decisions.size() == MOST_DECISIONS) {
      decisions.remove(MOST_DECISIONS / 2);
    }
    decisions.add(new Result.Decision(meter.seconds(), meter.time(), count, reason));
  }
}
