package dev.warpstep.models.internal.circuit.netlist;

import dev.warpstep.InvalidInputException;
import dev.warpstep.models.internal.input.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Sorts combinational gates so that each follows its inputs, by Kahn's method: no recursion. */
final class EvaluationOrder {
  private static final int MOST_GATES_NAMED = 20;

  private EvaluationOrder() {}

  /** Returns the combinational gates in that order, or refuses a loop among them. */
  static int[] of(List<Statement> statements, int[][] inputsOf) {
    int[][] readers = Fanout.of(inputsOf);
    int[] unknownInputs = new int[inputsOf.length];
    int[] known = new int[inputsOf.length];
    int count = 0;
    for (int signal = 0; signal < inputsOf.length; signal++) {
      if (statements.get(signal).type().isCombinational()) {
        unknownInputs[signal] = inputsOf[signal].length;
      } else {
        known[count++] = signal;
      }
    }
    int sources = count;
    for (int signal = 0; signal < inputsOf.length; signal++) {
      if (statements.get(signal).type().isCombinational() && inputsOf[signal].length == 0) {
        known[count++] = signal;
      }
    }
    for (int next = 0; next < count; next++) {
      for (int reader : readers[known[next]]) {
        if (unknownInputs[reader] > 0 && --unknownInputs[reader] == 0) {
          known[count++] = reader;
        }
      }
    }
    if (count < known.length) {
      throw refusal(findLoop(inputsOf, unknownInputs).stream().map(statements::get).toList());
    }
    return Arrays.copyOfRange(known, sources, count);
  }

  /** Every gate left over has an input left over, so a walk along those must meet itself. */
  private static List<Integer> findLoop(int[][] inputsOf, int[] unknownInputs) {
    Set<Integer> walk = new LinkedHashSet<>();
    int gate = firstLeftOver(IntStream.range(0, inputsOf.length), unknownInputs);
    while (walk.add(gate)) {
      gate = firstLeftOver(Arrays.stream(inputsOf[gate]), unknownInputs);
    }
    List<Integer> path = new ArrayList<>(walk);
    List<Integer> loop = path.subList(path.indexOf(gate), path.size());
    Collections.reverse(loop.subList(1, loop.size()));
    return loop;
  }

  private static int firstLeftOver(IntStream gates, int[] unknownInputs) {
    return gates.filter(gate -> unknownInputs[gate] > 0).findFirst().orElseThrow();
  }

  private static InvalidInputException refusal(List<Statement> loop) {
    String gates =
        loop.stream()
            .limit(MOST_GATES_NAMED)
            .map(gate -> Text.quote(gate.name()) + " -> ")
            .collect(Collectors.joining());
    int unnamed = loop.size() - MOST_GATES_NAMED;
    String rest = unnamed > 0 ? unnamed + " more -> " : "";
    Statement first = loop.get(0);
    return first
        .place()
        .fault("there is a combinational loop: " + gates + rest + Text.quote(first.name()));
  }
}
