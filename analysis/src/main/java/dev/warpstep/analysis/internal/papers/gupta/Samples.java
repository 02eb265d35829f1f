package dev.warpstep.analysis.internal.papers.gupta;

import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** Samples in rising order of processors and then of density, and ways to select from them. */
record Samples(List<Sample> all) {
  Samples from(Source source) {
    return new Samples(all.stream().filter(sample -> sample.source() == source).toList());
  }

  Samples where(Predicate<Load> condition) {
    return new Samples(all.stream().filter(sample -> condition.test(sample.load())).toList());
  }

  /** Returns the model's solution for the load of a sample. */
  Sample modelOf(Sample sample) {
    return at(Source.MODEL, sample.load());
  }

  Sample at(Source source, Load load) {
    return from(source).where(load::equals).all().get(0);
  }

  /** Groups the samples into curves, along each of which a property of the load is fixed. */
  SortedMap<Double, List<Sample>> curves(ToDoubleFunction<Load> fixed) {
    return all.stream()
        .collect(
            Collectors.groupingBy(
                sample -> fixed.applyAsDouble(sample.load()), TreeMap::new, Collectors.toList()));
  }
}
