package dev.warpstep.analysis.internal.papers.nicol;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.collect.Comparators;
import dev.warpstep.Engine;
import dev.warpstep.Partition;
import dev.warpstep.Simulation;
import dev.warpstep.analysis.internal.estimation.MeanEstimate;
import dev.warpstep.analysis.internal.papers.Claim;
import dev.warpstep.analysis.internal.papers.DataTable;
import dev.warpstep.analysis.internal.papers.Evidence;
import dev.warpstep.analysis.internal.papers.ExperimentRunner;
import dev.warpstep.analysis.internal.papers.Topic;
import dev.warpstep.analysis.internal.papers.Truth;
import dev.warpstep.analysis.internal.report.page.Figures;
import dev.warpstep.analysis.internal.report.page.Paragraph;
import dev.warpstep.analysis.internal.report.page.Section;
import dev.warpstep.analysis.internal.report.page.Table;
import dev.warpstep.internal.base.text.Numbers;
import dev.warpstep.internal.files.result.Json;
import dev.warpstep.internal.run.driver.Lockstep;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Wang's chapter 7: what lookahead is worth to null messages on open and closed networks. */
record LookaheadEffect(List<Row> rows) implements Topic {
  private static final List<Double> LOOKAHEADS =
      List.of(0.0, 0.25, 0.5, LayeredNetwork.LEAST_SERVICE);

  /** A network and how long it runs. */
  record Network(boolean closed, int end) {
    String name() {
      return closed ? "closed" : "open";
    }

    /** Returns the supersteps of one seed under each lookahead. */
    List<Long> supersteps(long seed) {
      return LOOKAHEADS.stream()
          .map(
              lookahead ->
                  Simulation.of(
                      "layered-network", setup -> new LayeredNetwork(setup, closed, lookahead)))
          .map(
              model ->
                  model
                      .engine(Engine.NULL_MESSAGE)
                      .peers(LayeredNetwork.SERVERS)
                      .partition(Partition.BLOCK))
          .map(
              model -> Lockstep.study(model.eventLimit(1).end(end).seed(seed)).supersteps().total())
          .toList();
    }
  }

  /** A network's supersteps, by replication and then by lookahead. */
  record Row(Network network, List<List<Long>> runs) {
    MeanEstimate speedUp(int place) {
      return MeanEstimate.of(runs, run -> (double) run.get(0) / run.get(place));
    }

    MeanEstimate fullSpeedUp() {
      return speedUp(LOOKAHEADS.size() - 1);
    }
  }

  static LookaheadEffect measure(ExperimentRunner runner, Effort effort) {
    List<Network> networks =
        Stream.of(false, true)
            .flatMap(closed -> effort.networkEnds().stream().map(end -> new Network(closed, end)))
            .toList();
    return new LookaheadEffect(
        runner.replicate(
            "networks", networks, effort.replications(), Network::supersteps, Row::new));
  }

  @Override
  public List<Claim> claims() {
    List<Row> open = rows.stream().filter(row -> !row.network().closed()).toList();
    List<Row> closed = rows.stream().filter(row -> row.network().closed()).toList();
    MeanEstimate inTheLongRun = closed.get(closed.size() - 1).fullSpeedUp();
    return List.of(
        new Claim(
            "wang-never-worse",
            "Wang, Corollary 1: more lookahead never takes longer",
            Evidence.law(
                rows.stream().flatMap(row -> row.runs().stream()).toList(),
                run -> Comparators.isInOrder(run, Comparator.reverseOrder()))),
        new Claim(
            "wang-open",
            "Wang, Corollary 3: on an open network the speed-up from lookahead tends to 1 (the longest run)",
            Evidence.value(open.get(open.size() - 1).fullSpeedUp(), 1)),
        new Claim(
            "wang-closed",
            "Wang: on a closed network lookahead matters at any length (a speed-up above 1.1)",
            Evidence.trend(closed, row -> Truth.above(row.fullSpeedUp(), 1.1))),
        new Claim(
            "wang-closed-constant",
            "Wang: that speed-up does not depend on the length (shorter runs against the longest)",
            Evidence.value(
                closed.subList(0, closed.size() - 1),
                row -> row.fullSpeedUp().over(inTheLongRun),
                row -> 1)));
  }

  @Override
  public Section section() {
    List<String> headings = new ArrayList<>(List.of("Network", "End time"));
    LOOKAHEADS.stream()
        .skip(1)
        .forEach(lookahead -> headings.add("Lookahead " + Numbers.exact(lookahead)));
    return new Section(
        "Wang: lookahead on open and closed networks",
        List.of(
            Paragraph.note(
                "Six servers in three layers run on null messages, each on its own peer, at one"
                    + " event per superstep. A service lasts at least 1, and the model declares"
                    + " part or all of that as lookahead. Each entry is the speed-up in supersteps"
                    + " over declaring none."),
            new Table(headings, rows.stream().map(LookaheadEffect::cells).toList())));
  }

  private static List<String> cells(Row row) {
    return Stream.concat(
            Stream.of(row.network().name(), Figures.count(row.network().end())),
            IntStream.range(1, LOOKAHEADS.size()).mapToObj(place -> row.speedUp(place).text()))
        .toList();
  }

  @Override
  public DataTable data() {
    return new DataTable(
        "networks",
        rows.stream()
            .flatMap(
                row -> IntStream.range(0, LOOKAHEADS.size()).mapToObj(place -> stored(row, place)))
            .toList());
  }

  private static ObjectNode stored(Row row, int place) {
    ObjectNode node = Json.object().put("network", row.network().name());
    node.put("end", row.network().end()).put("lookahead", LOOKAHEADS.get(place));
    DataTable.put(
        node, "supersteps", MeanEstimate.of(row.runs(), run -> run.get(place).doubleValue()));
    DataTable.put(node, "speedUp", row.speedUp(place));
    return node;
  }
}
