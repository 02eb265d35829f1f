package dev.warpstep.models.internal.petri;

import dev.warpstep.models.internal.clock.TimeScale;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** A transition with its arcs. */
public final class Transition {
  final String name;
  public final Timing timing;

  /** The tokens that it needs. */
  public final Arcs inputs;

  /** The numbers of tokens from which on it is disabled, by inhibitor arcs or capacities. */
  final Arcs limits;

  /** What a firing adds to each place that it changes; negative where it takes. */
  final Arcs changes;

  private Transition(Builder builder, List<NetPlace> places) {
    SortedMap<Integer, Long> allLimits = new TreeMap<>(builder.inhibitors);
    SortedMap<Integer, Long> gains = new TreeMap<>(builder.gains);
    gains.values().removeIf(gain -> gain == 0);
    gains.forEach(
        (place, gain) -> {
          long capacity = places.get(place).capacity();
          if (gain > 0 && capacity != NetPlace.UNBOUNDED) {
            allLimits.merge(place, capacity - gain + 1, Math::min);
          }
        });
    name = builder.name;
    timing = builder.timing;
    SortedMap<Integer, Long> needs = new TreeMap<>(builder.inputs);
    builder.tests.forEach((place, weight) -> needs.merge(place, weight, Math::max));
    inputs = new Arcs(needs);
    limits = new Arcs(allLimits);
    changes = new Arcs(gains);
  }

  /** Copies a transition with another timing. */
  Transition(Transition original, Timing timing) {
    name = original.name;
    this.timing = timing;
    inputs = original.inputs;
    limits = original.limits;
    changes = original.changes;
  }

  /** Returns the places that decide whether it is enabled. */
  int[] watchedPlaces() {
    return IntStream.concat(inputs.places(), limits.places()).distinct().toArray();
  }

  /** Returns the tokens that it needs in a place. */
  long least(int place) {
    return inputs.tokensOf(place, 0);
  }

  /** Returns the tokens in a place that disable it. */
  long tooMany(int place) {
    return limits.tokensOf(place, Long.MAX_VALUE);
  }

  TimeScale timeScale() {
    return TimeScale.of(
        "the delay at '" + name + "'", timing.meanDelay(), timing.fixedDelays().min().orElse(0));
  }

  boolean changesWhatItWatches() {
    return IntStream.of(watchedPlaces()).anyMatch(place -> changes.tokensOf(place, 0) != 0);
  }

  /** Gathers a transition's arcs. Parallel arcs add up, and the strictest inhibitor holds. */
  public static final class Builder {
    private final String name;
    private final Timing timing;
    private final SortedMap<Integer, Long> inputs = new TreeMap<>();
    private final SortedMap<Integer, Long> tests = new TreeMap<>();
    private final SortedMap<Integer, Long> inhibitors = new TreeMap<>();
    private final SortedMap<Integer, Long> gains = new TreeMap<>();

    public Builder(String name, Timing timing) {
      this.name = name;
      this.timing = timing;
    }

    public void input(int place, long weight) {
      inputs.merge(place, weight, Long::sum);
      gains.merge(place, -weight, Long::sum);
    }

    public void output(int place, long weight) {
      gains.merge(place, weight, Long::sum);
    }

    /** Requires tokens without taking them. */
    public void test(int place, long weight) {
      tests.merge(place, weight, Math::max);
    }

    public void inhibitor(int place, long weight) {
      inhibitors.merge(place, weight, Math::min);
    }

    public Transition build(List<NetPlace> places) {
      return new Transition(this, places);
    }
  }
}
