package dev.warpstep.models.internal.queueing.routing;

import dev.warpstep.models.internal.queueing.time.Distribution;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;

/** Lets stations that draw alike share the objects for it, which then stay in the cache. */
final class SamplerCache {
  private final IdentityHashMap<Distribution, Sampler> samplers = new IdentityHashMap<>();
  private final Map<List<Sampler>, Sampler[]> rows = new HashMap<>();
  private final Map<List<Double>, Choice> choices = new HashMap<>();

  Sampler sampler(Distribution time) {
    return samplers.computeIfAbsent(time, Sampler::of);
  }

  Sampler[] samplers(List<Distribution> times) {
    return rows.computeIfAbsent(
        times.stream().map(this::sampler).toList(), row -> row.toArray(Sampler[]::new));
  }

  Choice choice(List<Double> weights) {
    return choices.computeIfAbsent(weights, Choice::of);
  }
}
