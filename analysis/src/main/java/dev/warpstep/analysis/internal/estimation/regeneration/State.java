package dev.warpstep.analysis.internal.estimation.regeneration;

import dev.warpstep.internal.base.words.Frame;
import dev.warpstep.internal.base.words.FrameReader;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Values for some or all of a model's state variables. */
record State(List<String> levels, List<Integer> values) {
  Map<String, Integer> asMap() {
    Map<String, Integer> map = new LinkedHashMap<>();
    levels.forEach(level -> map.put(level, values.get(map.size())));
    return Collections.unmodifiableMap(map);
  }

  boolean isEmptySystem() {
    return values.stream().allMatch(value -> value == 0);
  }

  String describe() {
    return IntStream.range(0, levels.size())
        .mapToObj(i -> "'" + levels.get(i) + "' = " + values.get(i))
        .collect(Collectors.joining(", "));
  }

  void write(Frame frame) {
    FrameValues.writeNames(levels, frame);
    values.forEach(frame::add);
  }

  static State read(FrameReader in) {
    List<String> levels = FrameValues.readNames(in);
    return new State(levels, FrameValues.readWholes(in, levels.size()));
  }
}
