package dev.warpstep.models.internal.queueing.yaml;

import dev.warpstep.InvalidInputException;
import dev.warpstep.models.internal.input.Decimals;
import dev.warpstep.models.internal.input.Place;
import dev.warpstep.models.internal.input.Text;
import dev.warpstep.models.internal.queueing.check.SpecException;
import dev.warpstep.models.internal.queueing.time.Counts;
import dev.warpstep.models.internal.queueing.time.Ranges;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * A text, list or mapping of a document. Text has no type until a reader asks for one, so names
 * such as {@code no} and {@code 010} stay as they were written.
 */
sealed interface Value {
  /** Returns where the value stands, or its key if it has one. */
  Place place();

  /** A single word, name or number. */
  record Scalar(Place place, String text) implements Value {}

  /** A list. */
  record Sequence(Place place, List<Value> items) implements Value {}

  /** Keys with their values, in the order of the file. */
  record Mapping(Place place, Map<String, Value> entries) implements Value {}

  default String text() {
    throw expected("a single value");
  }

  default List<Value> items() {
    throw expected("a list such as [1, 2]");
  }

  /** A key with nothing or null after it counts as an empty mapping. */
  default Map<String, Value> entries() {
    if (isEmpty()) {
      return Map.of();
    }
    throw expected("keys with values");
  }

  default boolean isEmpty() {
    return isBlank() || (this instanceof Scalar && Set.of("null", "~").contains(text()));
  }

  default boolean isBlank() {
    return this instanceof Scalar && text().isBlank();
  }

  /** Returns a decimal number, or the value of a fraction such as 1/3. */
  default double number() {
    String text = text();
    int slash = text.indexOf('/');
    if (slash < 0) {
      return Decimals.parse(text, place());
    }
    return Decimals.parse(text.substring(0, slash), place())
        / Decimals.parse(text.substring(slash + 1), place());
  }

  default List<Double> numbers() {
    return items().stream().map(Value::number).toList();
  }

  default int whole() {
    return Decimals.whole(text(), place());
  }

  default boolean isTrue() {
    return new Keywords("true", "false").match("truth value", text(), place()).equals("true");
  }

  /** Returns the items of a list, or else this value alone. */
  default List<Value> oneOrMore() {
    return this instanceof Sequence ? items() : List.of(this);
  }

  /** Reads a mapping whose keys are the numbers of jobs from which its values hold. */
  default <T> Ranges<T> ranges(Function<Value, T> read) {
    return checked(() -> new Ranges<>(byNumber(read)));
  }

  /** Reads a whole number, or a mapping from such numbers to their probabilities. */
  default Counts counts() {
    return checked(
        () -> this instanceof Scalar ? Counts.of(whole()) : Counts.of(byNumber(Value::number)));
  }

  private <T> NavigableMap<Integer, T> byNumber(Function<Value, T> read) {
    NavigableMap<Integer, T> values = new TreeMap<>();
    entries()
        .forEach(
            (key, value) -> {
              if (values.put(Decimals.whole(key, value.place()), read.apply(value)) != null) {
                throw Fields.doubled(key, value.place());
              }
            });
    return values;
  }

  /** Makes a part of the network, and blames this value if the part refuses its settings. */
  default <T> T checked(Supplier<T> part) {
    try {
      return part.get();
    } catch (SpecException e) {
      throw fault(e.clause());
    }
  }

  default InvalidInputException fault(String clause) {
    return place().fault(clause);
  }

  private InvalidInputException expected(String what) {
    String collection = this instanceof Sequence ? "a list" : "keys with values";
    String found = this instanceof Scalar ? Text.quote(text()) : collection;
    return fault("expected " + what + ", but found " + (isBlank() ? "nothing" : found));
  }
}
