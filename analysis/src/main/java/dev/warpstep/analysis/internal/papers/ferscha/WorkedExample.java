package dev.warpstep.analysis.internal.papers.ferscha;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.warpstep.Engine;
import dev.warpstep.Simulation;
import dev.warpstep.analysis.internal.papers.Claim;
import dev.warpstep.analysis.internal.papers.DataTable;
import dev.warpstep.analysis.internal.papers.Evidence;
import dev.warpstep.analysis.internal.papers.Topic;
import dev.warpstep.analysis.internal.report.page.Block;
import dev.warpstep.analysis.internal.report.page.Paragraph;
import dev.warpstep.analysis.internal.report.page.Section;
import dev.warpstep.internal.files.result.Json;
import dev.warpstep.internal.run.driver.Lockstep;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;

/** Tables 1 to 3, and the same net on every engine. */
record WorkedExample(List<NetTrace> traces) implements Topic {
  private static final List<String> TITLES =
      List.of("the sequential run", "the run with null messages", "the optimistic run");

  static WorkedExample trace() {
    return new WorkedExample(
        List.of(
            NetTrace.sequential(),
            NetTrace.parallel(2, Region::stepConservatively),
            NetTrace.parallel(3, Region::stepOptimistically)));
  }

  @Override
  public List<Claim> claims() {
    List<Claim> claims = new ArrayList<>();
    for (NetTrace trace : traces) {
      claims.add(
          new Claim(
              "table-" + trace.number(),
              "Table %s: %s follows from the variates, in every printed cell"
                  .formatted(trace.number(), TITLES.get(trace.number() - 1)),
              trace.evidence()));
    }
    claims.add(
        new Claim(
            "same-firings",
            "Every protocol fires the transitions as Table 1 does (our engines, up to each step)",
            Evidence.law(List.of(Engine.values()), this::firesAsPrinted)));
    return claims;
  }

  /** After each step, the transition that fired must have done so last at that time. */
  private boolean firesAsPrinted(Engine engine) {
    Simulation net =
        Simulation.of("two-transitions", TwoTransitionNet::new).engine(engine).peers(2);
    return traces.get(0).printed().stream()
        .skip(2)
        .allMatch(
            row -> {
              int time = new BigDecimal(row.get(0)).movePointRight(2).intValueExact();
              return Lockstep.study(net.end(time + 1)).metric(row.get(3)).maximum() == time;
            });
  }

  @Override
  public Section section() {
    List<Block> blocks = new ArrayList<>();
    blocks.add(
        Paragraph.note(
            "Each table is computed from the firing times of Figure 7, as the tables and the text use"
                + " them. A message is its tokens, its place and its time. Beside the tables, the text"
                + " has 0.37 + 0.42 = 0.78 for 0.79, sends the token of 0.17 to P1 for P2, and"
                + " subtracts the wrong way round in its formula for the lookahead."));
    for (NetTrace trace : traces) {
      blocks.add(
          Paragraph.note("Table " + trace.number() + ": " + TITLES.get(trace.number() - 1) + "."));
      blocks.add(trace.table());
    }
    return new Section("The net of two transitions, step by step", blocks);
  }

  @Override
  public DataTable data() {
    List<ObjectNode> rows = new ArrayList<>();
    for (NetTrace trace : traces) {
      for (NetTrace.Cell cell : trace.cells()) {
        ObjectNode row = Json.object().put("table", trace.number()).put("step", cell.step());
        rows.add(
            row.put("column", cell.column())
                .put("printed", cell.printed())
                .put("computed", cell.computed()));
      }
    }
    return new DataTable("traces", rows);
  }
}
