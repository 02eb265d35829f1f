package dev.warpstep.models.internal.queueing.routing;

import dev.warpstep.model.Counter;
import dev.warpstep.model.Level;
import dev.warpstep.model.Lp;
import dev.warpstep.model.Setup;
import dev.warpstep.model.Statistics;
import dev.warpstep.model.Tally;
import dev.warpstep.models.internal.queueing.spec.Station;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The statistics of a station, or of one class at a station, which also adds to the station's.
 * Consecutive stations with the same measures share one meter.
 */
public final class Meter {
  /** Which measures mean something at a place. */
  record Measures(boolean keeps, boolean serves, boolean queues, boolean drops, boolean quantiles) {
    static final Measures OF_SYSTEM = new Measures(true, false, false, true, true);

    static Measures of(Station station, boolean quantiles) {
      boolean serves = station.serves();
      return new Measures(
          serves || station instanceof Station.Join,
          serves,
          station instanceof Station.Queue,
          serves,
          quantiles);
    }
  }

  private static final Level NO_LEVEL = (lp, change) -> {};
  private static final Tally NO_TALLY = (lp, value) -> {};
  private static final Counter NO_COUNTER = (lp, amount) -> {};

  private final List<String> names = new ArrayList<>();
  private final Level population;
  private final Tally responseTime;
  private final Tally waitingTime;
  private final Level utilization;
  private final Counter throughput;
  private final Counter dropRate;
  private final @Nullable Meter whole;

  /** Declares the measures under names with the prefix. */
  Meter(Statistics statistics, String prefix, Measures measures, @Nullable Meter whole) {
    UnaryOperator<String> named =
        measure -> {
          names.add(measure);
          return prefix + measure;
        };
    Function<String, Tally> times =
        measures.quantiles() ? statistics::tallyWithQuantiles : statistics::tally;
    population = measures.keeps() ? statistics.level(named.apply("population")) : NO_LEVEL;
    responseTime = measures.keeps() ? times.apply(named.apply("responseTime")) : NO_TALLY;
    waitingTime = measures.serves() ? statistics.tally(named.apply("waitingTime")) : NO_TALLY;
    // Only a whole queue can be a bottleneck.
    Function<String, Level> inUse =
        measures.queues() && whole == null ? statistics::utilization : statistics::level;
    utilization = measures.serves() ? inUse.apply(named.apply("utilization")) : NO_LEVEL;
    throughput = statistics.rate(named.apply("throughput"));
    dropRate = measures.drops() ? statistics.rate(named.apply("dropRate")) : NO_COUNTER;
    this.whole = whole;
  }

  /** Reports a place's measures also as those of the only class that comes there. */
  Meter alsoOfClass(Setup setup, String place, String jobClass) {
    names.forEach(
        name -> setup.metricAlias(place + "." + jobClass + "." + name, place + "." + name));
    return this;
  }

  public void population(Lp lp, double change) {
    population.add(lp, change);
    if (whole != null) {
      whole.population.add(lp, change);
    }
  }

  public void utilization(Lp lp, double change) {
    utilization.add(lp, change);
    if (whole != null) {
      whole.utilization.add(lp, change);
    }
  }

  public void waited(Lp lp, double time) {
    waitingTime.observe(lp, time);
    if (whole != null) {
      whole.waitingTime.observe(lp, time);
    }
  }

  public void responded(Lp lp, double since) {
    responseTime.observe(lp, lp.now() - since);
    if (whole != null) {
      whole.responseTime.observe(lp, lp.now() - since);
    }
  }

  public void passed(Lp lp) {
    throughput.add(lp, 1);
    if (whole != null) {
      whole.throughput.add(lp, 1);
    }
  }

  public void dropped(Lp lp) {
    dropRate.add(lp, 1);
    if (whole != null) {
      whole.dropRate.add(lp, 1);
    }
  }

  /** Records that a job leaves, which came at the given time. */
  public void left(Lp lp, double since) {
    population(lp, -1);
    responded(lp, since);
    passed(lp);
  }
}
