package dev.warpstep.analysis.internal.report;

import dev.warpstep.Result;
import dev.warpstep.analysis.internal.report.page.Block;
import dev.warpstep.analysis.internal.report.page.Paragraph;
import dev.warpstep.analysis.internal.report.page.Section;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;

/** Sections that repeat their content for each of several runs, up to a bound. */
final class Sections {
  private static final int MOST_REPEATS = 8;

  private Sections() {}

  /** Repeats the content for each run whose trace holds a superstep. */
  static Section perTrace(String heading, List<Run> runs, Function<Run, Block> content) {
    List<List<Run>> traced = runs.stream().filter(Run::isTraced).map(List::of).toList();
    return repeat(heading, traced, group -> List.of(content.apply(group.get(0))));
  }

  /**
   * Repeats the content for each distinct value of a part of the result, with the runs that share
   * it.
   */
  static <T> Section perAnswer(
      String heading,
      List<Run> runs,
      Function<Result, Optional<T>> part,
      BiFunction<T, List<Run>, List<Block>> content) {
    Map<T, List<Run>> groups = new LinkedHashMap<>();
    for (Run run : runs) {
      run.result()
          .flatMap(part)
          .ifPresent(value -> groups.computeIfAbsent(value, key -> new ArrayList<>()).add(run));
    }
    return repeat(
        heading,
        List.copyOf(groups.values()),
        group -> content.apply(group.get(0).result().flatMap(part).orElseThrow(), group));
  }

  private static Section repeat(
      String heading, List<List<Run>> groups, Function<List<Run>, List<Block>> content) {
    List<Block> blocks = new ArrayList<>();
    groups.stream().limit(MOST_REPEATS).map(content).forEach(blocks::addAll);
    List<Run> leftOut = groups.stream().skip(MOST_REPEATS).flatMap(List::stream).toList();
    if (!leftOut.isEmpty()) {
      blocks.add(
          Paragraph.note(
              "This section leaves out %s. To see a run here, give its folder first."
                  .formatted(Run.names(leftOut))));
    }
    return new Section(heading, blocks);
  }
}
