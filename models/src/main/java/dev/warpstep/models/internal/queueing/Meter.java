package dev.warpstep.models.internal.queueing;

import dev.warpstep.model.Counter;
import dev.warpstep.model.Level;
import dev.warpstep.model.Lp;
import dev.warpstep.model.Statistics;
import dev.warpstep.model.Tally;
import dev.warpstep.models.internal.queueing.spec.Station;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The statistics of one station, or of one class at a station, which also adds to the station's.
 */
final class Meter {
  private static final Level NO_LEVEL = (lp, change) -> {};
  private static final Tally NO_TALLY = (lp, value) -> {};
  private static final Counter NO_COUNTER = (lp, amount) -> {};

  private final Level population;
  private final Tally responseTime;
  private final Tally waitingTime;
  private final Level utilization;
  private final Counter throughput;
  private final Counter dropRate;
  private final @Nullable Meter whole;

  /** Declares the measures that mean something for the station, under names with the prefix. */
  Meter(
      Statistics statistics,
      String prefix,
      Station station,
      boolean quantiles,
      @Nullable Meter whole) {
    this(
        statistics,
        prefix,
        station.serves() || station instanceof Station.Join,
        station.serves(),
        station.serves(),
        quantiles,
        whole);
  }

  private Meter(
      Statistics statistics,
      String prefix,
      boolean keeps,
      boolean serves,
      boolean drops,
      boolean quantiles,
      @Nullable Meter whole) {
    Function<String, Tally> times = quantiles ? statistics::tallyWithQuantiles : statistics::tally;
    population = keeps ? statistics.level(prefix + ".population") : NO_LEVEL;
    responseTime = keeps ? times.apply(prefix + ".responseTime") : NO_TALLY;
    waitingTime = serves ? statistics.tally(prefix + ".waitingTime") : NO_TALLY;
    utilization = serves ? statistics.level(prefix + ".utilization") : NO_LEVEL;
    throughput = statistics.rate(prefix + ".throughput");
    dropRate = drops ? statistics.rate(prefix + ".dropRate") : NO_COUNTER;
    this.whole = whole;
  }

  /** Declares the measures of the whole network, or of one class in it. */
  static Meter ofSystem(Statistics statistics, String prefix, @Nullable Meter whole) {
    return new Meter(statistics, prefix, true, false, true, true, whole);
  }

  void population(Lp lp, double change) {
    for (Meter meter = this; meter != null; meter = meter.whole) {
      meter.population.add(lp, change);
    }
  }

  void utilization(Lp lp, double change) {
    for (Meter meter = this; meter != null; meter = meter.whole) {
      meter.utilization.add(lp, change);
    }
  }

  void waited(Lp lp, double time) {
    for (Meter meter = this; meter != null; meter = meter.whole) {
      meter.waitingTime.observe(lp, time);
    }
  }

  void responded(Lp lp, double since) {
    for (Meter meter = this; meter != null; meter = meter.whole) {
      meter.responseTime.observe(lp, lp.now() - since);
    }
  }

  void passed(Lp lp) {
    for (Meter meter = this; meter != null; meter = meter.whole) {
      meter.throughput.increment(lp);
    }
  }

  void dropped(Lp lp) {
    for (Meter meter = this; meter != null; meter = meter.whole) {
      meter.dropRate.increment(lp);
    }
  }

  /** Records that a job leaves, which came at the given time. */
  void left(Lp lp, double since) {
    population(lp, -1);
    responded(lp, since);
    passed(lp);
  }
}
