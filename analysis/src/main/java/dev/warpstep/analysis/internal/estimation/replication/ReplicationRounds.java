package dev.warpstep.analysis.internal.estimation.replication;

import dev.warpstep.Doubt;
import dev.warpstep.Metric;
import dev.warpstep.analysis.internal.estimation.PrecisionRounds;
import dev.warpstep.analysis.internal.estimation.Request;
import dev.warpstep.analysis.internal.estimation.Rounds;
import dev.warpstep.internal.base.words.Frame;
import dev.warpstep.internal.kernel.inference.Assessment;
import dev.warpstep.internal.run.client.PreparedSimulation;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The rounds of one attempt: a few replications if the warm-up is sought, then as many as were
 * asked for, and then more for a precision. They end at once when the search wants to begin again.
 */
final class ReplicationRounds implements Rounds {
  private static final double LEAST_GROWTH = 1.1;
  private static final double MOST_GROWTH = 4;
  private static final int REPLICATIONS_PER_FIRST = 5;

  /**
   * More replications may outgrow a heavy tail, or may never. They go on until the interval is this
   * many times narrower than it need be.
   */
  private static final double PATIENCE_WITH_TAILS = 4;

  private final PreparedSimulation prepared;
  private final Request request;
  private final int asked;
  private final @Nullable WarmupSearch search;
  private final PrecisionRounds precision;
  private List<Metric> watched = List.of();
  private int watchedIn;
  private boolean abandoned;
  private boolean unstable;
  private boolean alike;

  ReplicationRounds(
      PreparedSimulation prepared,
      Request request,
      int asked,
      int cap,
      @Nullable WarmupSearch search) {
    this.prepared = prepared;
    this.request = request;
    this.asked = asked;
    this.search = search;
    precision =
        new PrecisionRounds(
            request.precision(),
            LEAST_GROWTH,
            MOST_GROWTH,
            cap,
            runs -> watched(runs).stream().map(ReplicationRounds::allowingForTail));
  }

  int first() {
    return search == null
        ? asked
        : Math.min(asked, Math.max(Evidence.LEAST_WITH_STEPS, asked / REPLICATIONS_PER_FIRST));
  }

  @Override
  public int wanted(List<Frame> runs) {
    abandoned =
        search != null
            && !isUnstable(runs)
            && search.revise(new ReplicationSample(prepared, runs), forecast(runs));
    if (abandoned) {
      return runs.size();
    }
    return runs.size() < asked || isHopeless(runs)
        ? Math.max(asked, runs.size())
        : precision.wanted(runs);
  }

  @Override
  public int forecast(List<Frame> runs) {
    boolean enough = precision.areEnough(runs) || alike || (runs.size() >= asked && grows(runs));
    return Math.max(asked, enough ? runs.size() : precision.forecast(runs));
  }

  /** Returns whether the replications must begin again, with the search's new times. */
  boolean wereAbandoned() {
    return abandoned;
  }

  /** Returns whether the intervals that the precision goes by are narrow enough, and sound. */
  boolean arePrecise(List<Frame> runs) {
    return precision.areEnough(runs) && !areDoubtful(runs);
  }

  /** Returns whether the model draws no random number. */
  boolean areAlike() {
    return alike;
  }

  boolean areDoubtful(List<Frame> runs) {
    return watched(runs).stream().anyMatch(Metric::doubtful);
  }

  /**
   * More replications only narrow an interval around a mean that is biased, or repeat the first.
   */
  private boolean isHopeless(List<Frame> runs) {
    return grows(runs)
        || alike
        || watched(runs).stream().anyMatch(metric -> metric.doubt() == Doubt.UNSETTLED);
  }

  /**
   * No warm-up or length helps a model that knows that it grows. It knows that from the first round
   * on.
   */
  private boolean isUnstable(List<Frame> runs) {
    if (runs.size() == first()) {
      unstable = assess(new ReplicationSample(prepared, runs)).isUnstable();
    }
    return unstable;
  }

  private Assessment assess(ReplicationSample sample) {
    return Verdicts.on(
        sample, prepared.definition(), List.of(), search == null ? Set.of() : search.unsettled());
  }

  private boolean grows(List<Frame> runs) {
    return watched(runs).stream().anyMatch(metric -> metric.doubt() == Doubt.GROWTH);
  }

  private static Metric allowingForTail(Metric metric) {
    return metric.doubt() == Doubt.HEAVY_TAIL
        ? metric.withHalfWidth(PATIENCE_WITH_TAILS * metric.halfWidth())
        : metric;
  }

  /** Without random numbers, a metric that has no interval is exact. */
  private List<Metric> watched(List<Frame> runs) {
    if (request.precision().isPresent() && watchedIn != runs.size()) {
      watchedIn = runs.size();
      ReplicationSample sample = new ReplicationSample(prepared, runs);
      Assessment assessment = assess(sample);
      alike = !sample.isRandom();
      watched =
          prepared
              .definition()
              .measures()
              .watched(request.metrics(), assessment::metric)
              .filter(metric -> !alike || metric.halfWidth() > 0)
              .toList();
    }
    return watched;
  }
}
