package dev.warpstep.analysis.internal.supersteps.prediction;

import dev.warpstep.Engine;
import java.util.Comparator;
import java.util.List;

/** The engine and number of peers to use, with the predicted speed-up over one core. */
public record Recommendation(Engine engine, int peers, double speedUp) {
  /** More peers must gain this much to be worth their cores. */
  private static final double LEAST_GAIN = 1.05;

  /** Chooses among the predictions that the machine has cores for. */
  public static Recommendation among(List<Prediction> predictions) {
    Recommendation best = new Recommendation(Engine.SEQUENTIAL, 1, 1);
    for (Prediction next :
        predictions.stream().sorted(Comparator.comparingInt(Prediction::peers)).toList()) {
      double speedUp = next.speedUp(Math.min(next.syncSeconds(), next.asyncSeconds()));
      boolean fits = next.peers() > 1 && next.peers() <= next.machine().cores();
      if (fits && speedUp > LEAST_GAIN * best.speedUp) {
        Engine engine = next.syncSeconds() < next.asyncSeconds() ? Engine.SYNC : Engine.ASYNC;
        best = new Recommendation(engine, next.peers(), speedUp);
      }
    }
    return best;
  }
}
