package dev.warpstep.analysis.internal.papers.wang;

import dev.warpstep.SimulationException;
import dev.warpstep.analysis.internal.papers.Claim;
import dev.warpstep.analysis.internal.papers.Conclusion;
import dev.warpstep.analysis.internal.papers.DataTable;
import dev.warpstep.analysis.internal.papers.ExperimentRunner;
import dev.warpstep.analysis.internal.papers.Reproduction;
import dev.warpstep.analysis.internal.papers.Study;
import dev.warpstep.analysis.internal.report.page.Section;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * Wang's dissertation, chapters 4 to 6: replications, time-parallel simulation and regeneration.
 */
public final class WangStudy implements Study {
  private final Effort usual;

  /** Makes the study with its default effort. */
  public WangStudy() {
    this(Effort.DEFAULT);
  }

  WangStudy(Effort usual) {
    this.usual = usual;
  }

  @Override
  public String name() {
    return "wang";
  }

  @Override
  public Reproduction run(ExperimentRunner runner) {
    try (EstimationSetup setup = new EstimationSetup(runner, runner.full() ? Effort.FULL : usual)) {
      return judge(new SteadyStates(setup), new TimeParallelism(setup));
    } catch (IOException | UncheckedIOException e) {
      throw new SimulationException(
          "The study cannot keep its networks in the temporary folder: " + e.getMessage(), e);
    }
  }

  private static Reproduction judge(SteadyStates steady, TimeParallelism timeParallel) {
    RunLengths lengths = new RunLengths(steady.outcomes());
    List<TableComparison> tables =
        Stream.concat(steady.tables().stream(), timeParallel.tables().stream())
            .sorted(Comparator.comparing(table -> table.printed().number()))
            .toList();
    List<Claim> claims = new ArrayList<>(tables.stream().map(TableComparison::claim).toList());
    Stream.of(lengths.claims(), steady.claims(), timeParallel.claims()).forEach(claims::addAll);
    List<Section> sections =
        new ArrayList<>(tables.stream().map(TableComparison::section).toList());
    sections.add(1, lengths.section());
    return new Reproduction(
        "Wang: replications, time-parallel simulation and regeneration",
        new Conclusion(
            "replications that poll, and runs that are split in time, put many processors to use on a small network with little bias",
            "polling",
            "datagrams",
            "central-server"),
        claims,
        sections,
        List.of(
            new DataTable("tables", tables.stream().flatMap(TableComparison::rows).toList()),
            lengths.data()));
  }
}
