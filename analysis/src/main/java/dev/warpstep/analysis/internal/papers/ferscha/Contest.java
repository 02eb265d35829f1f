package dev.warpstep.analysis.internal.papers.ferscha;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.base.Suppliers;
import dev.warpstep.Engine;
import dev.warpstep.Exchange;
import dev.warpstep.Result;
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
import dev.warpstep.internal.base.text.Labels;
import dev.warpstep.internal.base.text.Numbers;
import dev.warpstep.internal.files.result.Json;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.LongFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Every engine as a real job of two peers on this machine, for a fixed time in each setting. */
record Contest(Map<Setting, List<Variant>> results) implements Topic {
  private static final List<Double> LOOKAHEADS = List.of(0.0, 0.001, 0.1);
  private static final int HEAVY_ROUNDS = 5000;
  private static final Duration USUAL_TIME = Duration.ofMillis(150);

  /** The survey's Time Warp knows no lookahead, while {@code async} needs no log within it. */
  private static final String PLAIN_TIME_WARP = "plain-time-warp";

  private static final List<String> CONTENDERS =
      Stream.concat(Stream.of(Engine.values()).map(Labels::of), Stream.of(PLAIN_TIME_WARP))
          .toList();
  private static final String NULL_MESSAGES = Labels.of(Engine.NULL_MESSAGE);
  private static final Variant.Measure RATE =
      new Variant.Measure("eventsPerSecond", "Events a second", Result::eventsPerSecond);

  /** A lookahead as a share of the mean delay, whether events are heavy, and the barrier. */
  record Setting(double lookahead, boolean heavy, Exchange exchange) {
    List<String> cells() {
      return List.of(Numbers.exact(lookahead), heavy ? "heavy" : "light", Labels.of(exchange));
    }

    Simulation hold(boolean declaresLookahead) {
      return Simulation.of(
              "hold",
              setup ->
                  new WorkingHold(setup, lookahead, declaresLookahead, heavy ? HEAVY_ROUNDS : 0))
          .peers(2)
          .exchange(exchange);
    }
  }

  static Contest measure(ExperimentRunner runner, Effort effort) {
    Map<Setting, List<Variant>> results = new LinkedHashMap<>();
    long nanos = (long) (effort.length() * (double) USUAL_TIME.toNanos());
    for (Exchange exchange : Exchange.values()) {
      for (boolean heavy : List.of(false, true)) {
        for (double lookahead : LOOKAHEADS) {
          Setting setting = new Setting(lookahead, heavy, exchange);
          String stage = "engines at " + String.join(", ", setting.cells());
          results.put(
              setting,
              Variant.inRounds(runner, stage, effort.rounds(), contenders(setting, nanos)));
        }
      }
    }
    return new Contest(results);
  }

  private static Map<String, LongFunction<Result>> contenders(Setting setting, long nanos) {
    Simulation hold = setting.hold(true);
    Map<String, LongFunction<Result>> contenders = new LinkedHashMap<>();
    for (Engine engine : Engine.values()) {
      if (engine != Engine.WINDOW || setting.lookahead() > 0) {
        contenders.put(Labels.of(engine), seed -> runFor(nanos, hold.engine(engine).seed(seed)));
      }
    }
    Simulation plain = setting.hold(false).engine(Engine.ASYNC);
    contenders.put(PLAIN_TIME_WARP, seed -> runFor(nanos, plain.seed(seed)));
    return contenders;
  }

  /** The time counts from the run's first look at its stop condition, after its job has started. */
  private static Result runFor(long nanos, Simulation simulation) {
    Supplier<Long> deadline = Suppliers.memoize(() -> System.nanoTime() + nanos);
    return simulation
        .end(Integer.MAX_VALUE)
        .stopWhen(() -> System.nanoTime() - deadline.get() > 0)
        .run();
  }

  @Override
  public List<Claim> claims() {
    List<Setting> without = results.keySet().stream().filter(at -> at.lookahead() == 0).toList();
    List<Setting> light =
        results.keySet().stream()
            .filter(at -> !at.heavy() && at.lookahead() == LOOKAHEADS.get(2))
            .toList();
    Truth conservativeWins = anywhere(at -> Truth.below(optimismGain(at), 1));
    Truth optimisticWins = anywhere(at -> Truth.above(optimismGain(at), 1));
    return List.of(
        new Claim(
            "lookahead-essential",
            "Lookahead is essential to the speed of null messages (0.1 against none)",
            Evidence.trend(
                without,
                at ->
                    Truth.below(
                        rate(at, NULL_MESSAGES),
                        rate(
                            new Setting(LOOKAHEADS.get(2), at.heavy(), at.exchange()),
                            NULL_MESSAGES)))),
        new Claim(
            "grain",
            "Null messages favour light events, and Time Warp heavy ones (their ratio, with a lookahead of 0.1)",
            Evidence.trend(
                light,
                at ->
                    Truth.below(
                        optimismGain(at),
                        optimismGain(new Setting(at.lookahead(), true, at.exchange()))))),
        new Claim(
            "no-general-winner",
            "Null messages beat Time Warp in some settings, and lose in others",
            Evidence.bound(List.of(conservativeWins, optimisticWins), truth -> truth)));
  }

  private Truth anywhere(Function<Setting, Truth> holds) {
    return results.keySet().stream().map(holds).reduce(Truth.FAILS, Truth::or);
  }

  private MeanEstimate optimismGain(Setting setting) {
    return variant(setting, PLAIN_TIME_WARP)
        .orElseThrow()
        .over(variant(setting, NULL_MESSAGES).orElseThrow(), RATE);
  }

  private MeanEstimate rate(Setting setting, String contender) {
    return variant(setting, contender).orElseThrow().estimate(RATE);
  }

  private Optional<Variant> variant(Setting setting, String contender) {
    return results.getOrDefault(setting, List.of()).stream()
        .filter(variant -> variant.name().equals(contender))
        .findAny();
  }

  /**
   * Returns the fastest engine, and after it those that its interval does not set it apart from.
   */
  private static String winners(List<Variant> variants) {
    List<Variant> ranked =
        variants.stream()
            .filter(variant -> !variant.name().equals(PLAIN_TIME_WARP))
            .sorted(Comparator.comparingDouble(variant -> -variant.estimate(RATE).mean()))
            .toList();
    return ranked.stream()
        .filter(variant -> Truth.below(variant.over(ranked.get(0), RATE), 1) != Truth.HOLDS)
        .map(Variant::name)
        .collect(Collectors.joining(", "));
  }

  @Override
  public Section section() {
    List<String> headings = new ArrayList<>(List.of("Lookahead", "Events", "Barrier", "Fastest"));
    headings.addAll(CONTENDERS);
    List<List<String>> rows = new ArrayList<>();
    results.forEach(
        (setting, variants) -> {
          List<String> row = new ArrayList<>(setting.cells());
          row.add(winners(variants));
          for (String contender : CONTENDERS) {
            row.add(
                variant(setting, contender)
                    .map(each -> each.estimate(RATE).times(1e-6).text())
                    .orElse(Figures.NONE));
          }
          rows.add(row);
        });
    return new Section(
        "Which protocol wins where",
        List.of(
            Paragraph.note(
                "Million committed events a second, of a hold model with 4,096 events and a mean delay of 1,"
                    + " on two peers of this machine. A heavy event does some microseconds of arithmetic."
                    + " After the fastest engine come those that the intervals do not set apart from it."
                    + " Plain Time Warp is async when the model does not declare its lookahead. The survey's"
                    + " claims are judged on that, since its Time Warp uses none."),
            new Table(headings, rows)));
  }

  @Override
  public DataTable data() {
    List<ObjectNode> rows = new ArrayList<>();
    results.forEach(
        (setting, variants) -> {
          for (Variant variant : variants) {
            ObjectNode row = Json.object().put("lookahead", setting.lookahead());
            row.put("events", setting.cells().get(1))
                .put("exchange", Labels.of(setting.exchange()));
            DataTable.put(row.put("engine", variant.name()), RATE.column(), variant.estimate(RATE));
            rows.add(row);
          }
        });
    return new DataTable("engines", rows);
  }
}
