package dev.warpstep.models.internal.queueing.spec;

import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * A setting that may differ between job classes. A class that has none is disabled at the station,
 * and it is a fault if its jobs can get there.
 *
 * @param byClass the values of single classes, by name
 * @param others the value of all other classes, if any
 */
public record PerClass<T>(Map<String, T> byClass, Optional<T> others) {
  public PerClass {
    byClass =
        byClass.isEmpty() ? Map.of() : Collections.unmodifiableMap(new LinkedHashMap<>(byClass));
  }

  /** Gives values to the named classes alone. */
  public static <T> PerClass<T> of(Map<String, T> byClass) {
    return new PerClass<>(byClass, Optional.empty());
  }

  /** Returns a class's value. */
  public Optional<T> get(String jobClass) {
    return Optional.ofNullable(byClass.get(jobClass)).or(() -> others);
  }

  /** Gives every class the same value. */
  public static <T> PerClass<T> all(T value) {
    return new PerClass<>(Map.of(), Optional.of(value));
  }

  public static <T> PerClass<T> none() {
    return of(Map.of());
  }

  /** Changes each value, and leaves out those that turn into none. */
  public <R> PerClass<R> map(Function<T, Optional<R>> change) {
    Map<String, R> changed = new LinkedHashMap<>();
    byClass.forEach(
        (jobClass, value) ->
            change.apply(value).ifPresent(result -> changed.put(jobClass, result)));
    return new PerClass<>(changed, others.flatMap(change));
  }

  /** Gives some classes another value. */
  public PerClass<T> with(Collection<String> classes, T value) {
    Map<String, T> changed = new LinkedHashMap<>(byClass);
    classes.forEach(jobClass -> changed.put(jobClass, value));
    return new PerClass<>(changed, others);
  }

  public boolean isEmpty() {
    return byClass.isEmpty() && others.isEmpty();
  }

  public Stream<T> values() {
    return Stream.concat(byClass.values().stream(), others.stream());
  }
}
