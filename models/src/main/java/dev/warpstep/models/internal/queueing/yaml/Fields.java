package dev.warpstep.models.internal.queueing.yaml;

import dev.warpstep.InvalidInputException;
import dev.warpstep.models.internal.input.Place;
import dev.warpstep.models.internal.input.Text;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/** A mapping whose keys are keywords, each known and given once. */
final class Fields {
  private final Value whole;
  private final Map<String, Value> values;

  Fields(Value whole, Keywords keys) {
    this.whole = whole;
    Map<String, Value> given = whole.entries();
    values = keys.words().containsAll(given.keySet()) ? given : respelled(given, keys);
  }

  /** Reads a mapping, or a single value that stands for one with only the given key. */
  static Fields orShort(Value value, String key, Keywords keys) {
    boolean alone = value instanceof Value.Scalar && !value.isEmpty();
    return new Fields(alone ? new Value.Mapping(value.place(), Map.of(key, value)) : value, keys);
  }

  private static Map<String, Value> respelled(Map<String, Value> given, Keywords keys) {
    Map<String, Value> values = new LinkedHashMap<>();
    given.forEach(
        (spelling, value) -> {
          String key = keys.match("key", spelling, value.place());
          if (values.put(key, value) != null) {
            throw doubled(key, value.place());
          }
        });
    return values;
  }

  static InvalidInputException doubled(String key, Place place) {
    return place.fault("the key " + Text.quote(key) + " is given twice");
  }

  Optional<Value> find(String key) {
    return Optional.ofNullable(values.get(key));
  }

  Value get(String key) {
    return find(key).orElseThrow(() -> whole.fault("the key '" + key + "' is missing"));
  }

  boolean has(String key) {
    return values.containsKey(key);
  }

  double number(String key) {
    return get(key).number();
  }

  /** Returns the key that is given, of several that exclude each other. */
  Optional<String> oneOf(Set<String> keys) {
    String given = null;
    for (String key : values.keySet()) {
      if (keys.contains(key)) {
        if (given != null) {
          throw get(key).fault("give either '" + given + "' or '" + key + "', not both");
        }
        given = key;
      }
    }
    return Optional.ofNullable(given);
  }

  /** Refuses the keys that are known, but would have no effect here. */
  void refuse(Predicate<String> useless, String reason) {
    for (String key : values.keySet()) {
      if (useless.test(key)) {
        throw get(key).fault("the key '" + key + "' does not apply " + reason);
      }
    }
  }
}
