package dev.warpstep.analysis.internal.estimation.regeneration;

import dev.warpstep.InvalidInputException;
import dev.warpstep.Metric;
import dev.warpstep.analysis.internal.estimation.Estimates;
import dev.warpstep.analysis.internal.estimation.Estimator;
import dev.warpstep.analysis.internal.estimation.Request;
import dev.warpstep.analysis.internal.estimation.WorkDistributor;
import dev.warpstep.analysis.internal.report.page.Figures;
import dev.warpstep.internal.base.text.Numbers;
import dev.warpstep.internal.base.text.Suggestions;
import dev.warpstep.internal.base.words.Frame;
import dev.warpstep.internal.model.access.StatisticKind;
import dev.warpstep.model.Restartable.Variable;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Replications that start near the steady state, which a polling pilot finds: Wang's MR-PI. */
public final class PollingEstimator implements Estimator {
  private static final String POLL = "poll";
  private static final String MOST = "most";
  private static final String EARLIER = "compare-at";
  private static final String RULE = "rule";
  private static final String BEST_CUT = "best-cut";
  private static final String UNANIMOUS = "unanimous";

  @Override
  public Estimates estimate(WorkDistributor given, Request request) {
    // The start is near the steady state, but what is there then has no past, and must leave first.
    WorkDistributor distributor = given.withFixedWarmup();
    RestartableSimulation restartable = new RestartableSimulation(distributor.prepared());
    Options options =
        new Options(request, POLL, MOST, PilotSize.LENGTH, PilotSize.RUNS, EARLIER, RULE);
    ProductionRuns production = new ProductionRuns(distributor, restartable, request);
    Variable variable =
        restartable.variable(
            options.text(POLL).orElseGet(() -> obviousLevel(restartable, request)));
    int most = options.whole(MOST, variable.least(), variable.most(), Range.toTry(variable).most());
    PilotSize size = PilotSize.of(options, production.firstRuns(), restartable.end());
    Function<Poll, Range> rule = rule(options);
    Range tried = new Range(variable.level(), variable.least(), most);
    Range starts = rule.apply(PollingPilot.poll(distributor, tried, size, earlier(options, size)));

    List<String> notes = new ArrayList<>();
    notes.add(
        "Runs start with '%s' from %s to %s, as %s pilot runs voted."
            .formatted(starts.level(), starts.least(), starts.most(), size.runs()));
    if (starts.most() == most && most < variable.most()) {
      notes.add("The steady state may lie above the values tried; raise the option 'most'.");
    }
    if (restartable.warmup() == 0) {
      notes.add(
          "What is there at the start has no past, so in short runs without a warm-up, tallies such as response times come out too low.");
    }
    notes.add(Figures.span(distributor.prepared().run(), restartable.end()));
    Frame input = new Frame();
    starts.write(input);
    Map<String, Metric> metrics =
        production.estimate(PolledRuns.class, input, EnumSet.allOf(StatisticKind.class), notes);
    return new Estimates(metrics, false, notes).reviewedBy(distributor.prepared());
  }

  private static String obviousLevel(RestartableSimulation restartable, Request request) {
    List<String> levels = restartable.levels();
    if (levels.size() == 1) {
      return levels.get(0);
    }
    return request.metrics().stream()
        .filter(levels::contains)
        .findFirst()
        .orElseThrow(
            () ->
                new InvalidInputException(
                    "The model has %s state variables, so name one with the option 'poll', such as poll=%s."
                        .formatted(levels.size(), levels.get(0))));
  }

  private static double earlier(Options options, PilotSize size) {
    double earlier = options.time(EARLIER, 0);
    if (earlier >= size.length()) {
      throw new InvalidInputException(
          "The option '%s' must be before the end of a pilot run, %s."
              .formatted(EARLIER, Numbers.exact(size.length())));
    }
    return earlier;
  }

  private static Function<Poll, Range> rule(Options options) {
    String name = options.text(RULE).orElse(BEST_CUT);
    return switch (name) {
      case BEST_CUT -> Poll::bestCut;
      case UNANIMOUS -> Poll::unanimous;
      default ->
          throw new InvalidInputException(
              Suggestions.unknown("rule", name, List.of(BEST_CUT, UNANIMOUS)));
    };
  }
}
