package dev.warpstep.models.internal.queueing.meter;

import dev.warpstep.model.Counter;
import dev.warpstep.model.Level;
import dev.warpstep.model.Lp;
import dev.warpstep.model.Setup;
import dev.warpstep.model.Statistics;
import dev.warpstep.model.Tally;
import dev.warpstep.models.internal.queueing.spec.Quantity;
import java.util.EnumMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The statistics of a station, or of one class at a station, which also adds to the station's.
 * Consecutive stations with the same quantities share one meter.
 */
public final class Meter {
  private static final Level NO_LEVEL = (lp, change) -> {};
  private static final Tally NO_TALLY = (lp, value) -> {};
  private static final Counter NO_COUNTER = (lp, amount) -> {};

  private final Set<Quantity> quantities;
  private final Level population;
  private final Tally responseTime;
  private final Tally waitingTime;
  private final Level utilization;
  private final Counter throughput;

  private final Map<Quantity, Level> rarer;
  private final @Nullable Meter whole;

  /** Declares the quantities under names with the prefix. */
  Meter(Statistics statistics, String prefix, Quantities kept, @Nullable Meter whole) {
    quantities = kept.all();
    Function<String, Tally> times =
        kept.quantiles() ? statistics::tallyWithQuantiles : statistics::tally;
    // Only a whole queue can be a bottleneck.
    Function<String, Level> inUse =
        kept.ofQueue() && whole == null ? statistics::utilization : statistics::level;
    population = declare(prefix, Quantity.POPULATION, statistics::level, NO_LEVEL);
    responseTime = declare(prefix, Quantity.RESPONSE_TIME, times, NO_TALLY);
    waitingTime = declare(prefix, Quantity.WAITING_TIME, statistics::tally, NO_TALLY);
    utilization = declare(prefix, Quantity.UTILIZATION, inUse, NO_LEVEL);
    throughput = declare(prefix, Quantity.THROUGHPUT, statistics::rate, NO_COUNTER);
    rarer = new EnumMap<>(Quantity.class);
    for (Quantity quantity : quantities) {
      if (quantity.compareTo(Quantity.THROUGHPUT) > 0) {
        rarer.put(quantity, recorder(statistics, prefix + quantity.label(), quantity.kind()));
      }
    }
    this.whole = whole;
  }

  private Meter(Meter meter, Level population, Tally responseTime) {
    quantities = meter.quantities;
    this.population = population;
    this.responseTime = responseTime;
    waitingTime = meter.waitingTime;
    utilization = meter.utilization;
    throughput = meter.throughput;
    rarer = meter.rarer;
    whole = meter.whole;
  }

  private <T> T declare(String prefix, Quantity quantity, Function<String, T> statistic, T none) {
    return keeps(quantity) ? statistic.apply(prefix + quantity.label()) : none;
  }

  private static Level recorder(Statistics statistics, String name, Quantity.Kind kind) {
    return switch (kind) {
      case LEVEL -> statistics.level(name);
      case RATE -> {
        Counter rate = statistics.rate(name);
        yield (lp, count) -> rate.add(lp, (long) count);
      }
      case TALLY -> statistics.tally(name)::observe;
    };
  }

  boolean keeps(Quantity quantity) {
    return quantities.contains(quantity);
  }

  /** Reports a place's quantities also as those of the only class that comes there. */
  Meter alsoOfClass(Setup setup, String place, String jobClass) {
    for (Quantity quantity : quantities) {
      setup.metricAlias(
          place + "." + jobClass + "." + quantity.label(), place + "." + quantity.label());
    }
    return this;
  }

  /** Returns a meter that also passes on the changes of the population, and the response times. */
  Meter followedBy(Level jobs, Tally times) {
    return new Meter(
        this,
        (lp, change) -> {
          population.add(lp, change);
          jobs.add(lp, change);
        },
        (lp, time) -> {
          responseTime.observe(lp, time);
          times.observe(lp, time);
        });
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

  /** Adds to, or observes, one of the quantities that have no method here, if it is kept. */
  public void record(Lp lp, Quantity quantity, double amount) {
    rarer.getOrDefault(quantity, NO_LEVEL).add(lp, amount);
    if (whole != null) {
      whole.record(lp, quantity, amount);
    }
  }

  /** Records that a job leaves, which came at the given time. */
  public void left(Lp lp, double since) {
    population(lp, -1);
    responded(lp, since);
    passed(lp);
  }
}
