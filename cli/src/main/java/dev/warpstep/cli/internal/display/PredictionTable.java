package dev.warpstep.cli.internal.display;

import dev.warpstep.Engine;
import dev.warpstep.analysis.internal.report.page.Figures;
import dev.warpstep.analysis.internal.supersteps.counting.Counts;
import dev.warpstep.analysis.internal.supersteps.prediction.Prediction;
import dev.warpstep.analysis.internal.supersteps.prediction.Recommendation;
import dev.warpstep.internal.base.text.Labels;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/** Predictions as text: a column for each number of peers, then the recommendation. */
public final class PredictionTable {
  private final List<Prediction> predictions;
  private final Table table = new Table();

  private PredictionTable(List<Prediction> predictions) {
    this.predictions = predictions;
  }

  public static String of(List<Prediction> predictions) {
    return new PredictionTable(predictions).render();
  }

  private String render() {
    row("Peers", each -> Figures.count(each.peers()));
    row("Remote events", PredictionTable::remoteShare);
    engine("sync cycles", each -> each.counts().sync(), Prediction::syncSeconds);
    engine("async supersteps, at best", each -> each.counts().async(), Prediction::asyncSeconds);
    Prediction first = predictions.get(0);
    Counts counts = first.counts();
    return String.join(
        "\n",
        Figures.count(counts.events())
            + " events, of which "
            + Figures.count(counts.criticalPath())
            + " lie on the critical path. One core takes "
            + TerminalFigures.seconds(first.sequentialSeconds())
            + ".",
        String.format(
            Locale.ROOT,
            "Times are for a core per peer, with g = %.2f ns per word and l = %.2f microseconds.",
            first.machine().gap() * 1e9,
            first.machine().latency() * 1e6),
        "",
        table.asFigures(),
        "",
        advice(first.machine().cores()));
  }

  private void engine(
      String counted,
      Function<Prediction, Counts.Approach> approach,
      ToDoubleFunction<Prediction> seconds) {
    row(counted, each -> Figures.count(approach.apply(each).supersteps()));
    row("  event efficiency", each -> Figures.percent(approach.apply(each).eventEfficiency()));
    row("  wall time", each -> TerminalFigures.seconds(seconds.applyAsDouble(each)));
    row("  speed-up", each -> times(each.speedUp(seconds.applyAsDouble(each))));
  }

  private void row(String label, Function<Prediction, String> cell) {
    table.add(label, predictions, cell);
  }

  private String advice(int cores) {
    Recommendation best = Recommendation.among(predictions);
    boolean limited = predictions.stream().anyMatch(each -> each.peers() > cores);
    String scope = limited ? "With " + cores + " cores (see --cores), use " : "Use ";
    if (best.engine() == Engine.SEQUENTIAL) {
      return scope + "--engine sequential: one core is fastest, or within 5% of it.";
    }
    return scope
        + "--engine "
        + Labels.of(best.engine())
        + " --peers "
        + best.peers()
        + ": about "
        + times(best.speedUp())
        + " the speed of one core.";
  }

  private static String remoteShare(Prediction prediction) {
    Counts counts = prediction.counts();
    return Figures.percent((double) counts.remoteEvents() / Math.max(1, counts.events()));
  }

  private static String times(double factor) {
    return String.format(Locale.ROOT, "%.2fx", factor);
  }
}
