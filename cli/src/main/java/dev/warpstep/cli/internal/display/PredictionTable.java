package dev.warpstep.cli.internal.display;

import dev.warpstep.Engine;
import dev.warpstep.analysis.PredictionResult;
import dev.warpstep.analysis.PredictionResult.EngineRun;
import dev.warpstep.analysis.PredictionResult.OnPeers;
import dev.warpstep.analysis.internal.report.page.Figures;
import dev.warpstep.internal.base.text.Labels;
import java.util.Locale;
import java.util.function.Function;

/** A prediction as text: a column for each number of peers, then the recommendation. */
public final class PredictionTable {
  private final PredictionResult prediction;
  private final Table table = new Table();

  private PredictionTable(PredictionResult prediction) {
    this.prediction = prediction;
  }

  public static String of(PredictionResult prediction) {
    return new PredictionTable(prediction).render();
  }

  private String render() {
    row("Peers", each -> Figures.count(each.peers()));
    row(
        "Remote events",
        each -> Figures.percent((double) each.remoteEvents() / Math.max(1, prediction.events())));
    engine("sync cycles", OnPeers::sync);
    engine("async supersteps, at best", OnPeers::async);
    return String.join(
        "\n",
        "%s events, of which %s lie on the critical path. One core takes %s."
            .formatted(
                Figures.count(prediction.events()),
                Figures.count(prediction.criticalPath()),
                TerminalFigures.seconds(prediction.sequentialSeconds())),
        String.format(
            Locale.ROOT,
            "Times are for a core per peer, with g = %.2f ns per word and l = %.2f microseconds.",
            prediction.machine().gap() * 1e9,
            prediction.machine().latency() * 1e6),
        "",
        table.asFigures(),
        "",
        advice(prediction.machine().cores()));
  }

  private void engine(String counted, Function<OnPeers, EngineRun> engine) {
    row(counted, engine.andThen(run -> Figures.count(run.supersteps())));
    row("  event efficiency", engine.andThen(run -> Figures.percent(run.eventEfficiency())));
    row("  wall time", engine.andThen(run -> TerminalFigures.seconds(run.seconds())));
    row("  speed-up", engine.andThen(run -> times(run.speedUp())));
  }

  private void row(String label, Function<OnPeers, String> cell) {
    table.add(label, prediction.byPeers(), cell);
  }

  private String advice(int cores) {
    PredictionResult.Recommendation best = prediction.recommendation();
    boolean limited = prediction.byPeers().stream().anyMatch(each -> each.peers() > cores);
    String scope = limited ? "With " + cores + " cores (see --cores), use " : "Use ";
    if (best.engine() == Engine.SEQUENTIAL) {
      return scope + "--engine sequential: one core is fastest, or within 5% of it.";
    }
    return "%s--engine %s --peers %s: about %s the speed of one core."
        .formatted(scope, Labels.of(best.engine()), best.peers(), times(best.speedUp()));
  }

  private static String times(double factor) {
    return String.format(Locale.ROOT, "%.2fx", factor);
  }
}
