package dev.warpstep.models.internal.queueing.meter;

import com.google.common.base.Suppliers;
import dev.warpstep.model.DoubleArray;
import dev.warpstep.model.Lp;
import dev.warpstep.model.Setup;
import dev.warpstep.model.Tally;
import dev.warpstep.models.internal.clock.TimeGrid;
import dev.warpstep.models.internal.queueing.network.Gauge;
import dev.warpstep.models.internal.queueing.network.Paths;
import dev.warpstep.models.internal.queueing.network.Paths.Visit;
import dev.warpstep.models.internal.queueing.network.Signals;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** The gauges that a network's policies read, each in the state of its station's LP. */
public final class Gauges {
  private final Map<Gauge, Integer> elements = new HashMap<>();
  private final Supplier<DoubleArray> values;

  public Gauges(Setup setup, Paths paths, Signals signals) {
    Map<Integer, Integer> countOfLp = new HashMap<>();
    for (Gauge gauge : signals.gauges()) {
      int lp = paths.lpOfStation().applyAsInt(gauge.station());
      elements.put(gauge, countOfLp.merge(lp, 1, Integer::sum) - 1);
    }
    values =
        Suppliers.memoize(() -> setup.doubleArray("gauges", lp -> countOfLp.getOrDefault(lp, 0)));
  }

  /** Returns what reads a gauge at its station. */
  public ToDoubleFunction<Lp> reader(Gauge gauge) {
    DoubleArray array = values.get();
    int element = Objects.requireNonNull(elements.get(gauge));
    return lp -> array.get(lp, element);
  }

  /** Returns what sets a gauge, or does nothing if no policy reads it. */
  public Tally setter(Gauge gauge) {
    Integer element = elements.get(gauge);
    if (element == null) {
      return (lp, value) -> {};
    }
    DoubleArray array = values.get();
    return (lp, value) -> array.set(lp, element, value);
  }

  /** Returns a visit's meter, which now also keeps up its station's gauges, if there are any. */
  Meter attach(Visit visit, Meter meter, TimeGrid grid) {
    if (elements.isEmpty()) {
      return meter;
    }
    int[] counts =
        Stream.of(Gauge.ofAllJobs(visit), Gauge.ofClass(visit, Gauge.Reading.JOBS))
            .map(elements::get)
            .filter(Objects::nonNull)
            .mapToInt(Integer::intValue)
            .toArray();
    if (counts.length == 0) {
      return meter;
    }
    DoubleArray array = values.get();
    Tally lastResponseTime = setter(Gauge.ofClass(visit, Gauge.Reading.LAST_RESPONSE_TIME));
    return meter.followedBy(
        (lp, change) -> {
          for (int element : counts) {
            array.set(lp, element, array.get(lp, element) + change);
          }
        },
        // Equal times must compare as equal, wherever the clock stood.
        grid.rounds()
            ? (lp, time) -> lastResponseTime.observe(lp, grid.between(lp.now() - time, lp.now()))
            : lastResponseTime);
  }
}
