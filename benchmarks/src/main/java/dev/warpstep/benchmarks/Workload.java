package dev.warpstep.benchmarks;

import com.google.common.base.Splitter;
import dev.warpstep.InvalidInputException;
import dev.warpstep.internal.text.Numbers;
import dev.warpstep.internal.text.Suggestions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** A model with its parameters and end time. */
record Workload(String name, String model, Map<String, String> parameters, double end) {
  static final List<Workload> ALL =
      List.of(
          phold("standard", "lps=1024 density=16 remote=0.25 lookahead=0.1 mean=0.9", 3000),
          phold("hard", "lps=1024 density=1 remote=1 lookahead=0 mean=1", 40_000),
          phold("large", "lps=262144 density=4 remote=0.1 lookahead=0.1 mean=0.9", 20));

  static Workload named(String name) {
    List<String> names = ALL.stream().map(Workload::name).toList();
    if (!names.contains(name)) {
      throw new InvalidInputException(Suggestions.unknown("workload", name, names));
    }
    return ALL.get(names.indexOf(name));
  }

  /** Returns the arguments of {@code warpstep run} that choose this workload. */
  List<String> arguments() {
    List<String> arguments = new ArrayList<>(List.of(model, "--end", Numbers.exact(end)));
    parameters.forEach((key, value) -> arguments.addAll(List.of("-p", key + "=" + value)));
    return arguments;
  }

  private static Workload phold(String name, String parameters, double end) {
    return new Workload(
        name, "phold", Splitter.on(' ').withKeyValueSeparator('=').split(parameters), end);
  }
}
