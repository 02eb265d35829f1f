package dev.warpstep.models.internal.queueing.meter;

import static dev.warpstep.models.internal.queueing.spec.Quantity.BALKING_RATE;
import static dev.warpstep.models.internal.queueing.spec.Quantity.DROP_RATE;
import static dev.warpstep.models.internal.queueing.spec.Quantity.HIT_RATIO;
import static dev.warpstep.models.internal.queueing.spec.Quantity.MEMORY;
import static dev.warpstep.models.internal.queueing.spec.Quantity.ORBIT_POPULATION;
import static dev.warpstep.models.internal.queueing.spec.Quantity.ORBIT_TIME;
import static dev.warpstep.models.internal.queueing.spec.Quantity.POPULATION;
import static dev.warpstep.models.internal.queueing.spec.Quantity.RENEGING_RATE;
import static dev.warpstep.models.internal.queueing.spec.Quantity.RESPONSE_TIME;
import static dev.warpstep.models.internal.queueing.spec.Quantity.RETRIAL_RATE;
import static dev.warpstep.models.internal.queueing.spec.Quantity.THROUGHPUT;
import static dev.warpstep.models.internal.queueing.spec.Quantity.WAITING_TIME;
import static dev.warpstep.models.internal.queueing.spec.Quantity.WEIGHT;

import com.google.common.collect.Sets;
import dev.warpstep.models.internal.queueing.spec.Cache;
import dev.warpstep.models.internal.queueing.spec.Place;
import dev.warpstep.models.internal.queueing.spec.Quantity;
import dev.warpstep.models.internal.queueing.spec.Region;
import dev.warpstep.models.internal.queueing.spec.Station;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/**
 * The quantities that mean something at a place. They are part of a checkpoint, so a station keeps
 * those of a policy only if it has that policy.
 */
record Quantities(Set<Quantity> all, boolean ofQueue, boolean quantiles) {
  private static final Set<Quantity> OF_IMPATIENCE =
      EnumSet.of(BALKING_RATE, RENEGING_RATE, RETRIAL_RATE);

  static Quantities ofSystem(List<Station> stations) {
    Set<Quantity> all = EnumSet.of(POPULATION, RESPONSE_TIME, THROUGHPUT, DROP_RATE);
    for (Station station : stations) {
      if (station instanceof Station.Queue queue && !queue.isPlain()) {
        all.addAll(Sets.intersection(ofQueue(queue), OF_IMPATIENCE));
      }
    }
    return new Quantities(all, false, true);
  }

  static Quantities of(Station station, boolean quantiles) {
    Set<Quantity> all = usualAt(station);
    if (station.serves() || station.losesJobs()) {
      all.add(DROP_RATE);
    }
    return new Quantities(all, station instanceof Station.Queue, quantiles);
  }

  static Quantities only(Quantity quantity) {
    return new Quantities(EnumSet.of(quantity), false, false);
  }

  private static Set<Quantity> usualAt(Station station) {
    if (station instanceof Station.Queue queue) {
      return ofQueue(queue);
    } else if (station instanceof Station.Delay) {
      return EnumSet.range(POPULATION, THROUGHPUT);
    } else if (station instanceof Region) {
      return EnumSet.of(POPULATION, RESPONSE_TIME, WAITING_TIME, THROUGHPUT, WEIGHT, MEMORY);
    } else if (station instanceof Cache) {
      return EnumSet.of(THROUGHPUT, HIT_RATIO);
    } else if (station instanceof Station.Dispatcher) {
      return EnumSet.noneOf(Quantity.class);
    }
    boolean keepsJobs =
        station instanceof Station.Join
            || station instanceof Place
            || (station instanceof Station.Fork fork && fork.isLimited());
    return keepsJobs ? EnumSet.of(POPULATION, RESPONSE_TIME, THROUGHPUT) : EnumSet.of(THROUGHPUT);
  }

  private static Set<Quantity> ofQueue(Station.Queue queue) {
    Set<Quantity> all = EnumSet.range(POPULATION, THROUGHPUT);
    if (!queue.impatience().balking().isEmpty()) {
      all.add(BALKING_RATE);
    }
    if (!queue.impatience().patience().isEmpty()) {
      all.add(RENEGING_RATE);
    }
    if (queue.capacity().retries()) {
      all.addAll(EnumSet.of(RETRIAL_RATE, ORBIT_POPULATION, ORBIT_TIME));
    }
    return all;
  }
}
