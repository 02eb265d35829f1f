package dev.warpstep.analysis.internal.estimation.regeneration;

import dev.warpstep.InvalidInputException;
import dev.warpstep.internal.base.words.Frame;
import dev.warpstep.internal.base.words.FrameReader;

/** How many runs a pilot makes, and how long each is. */
record PilotSize(int runs, double length) {
  static final String RUNS = "pilot-runs";
  static final String LENGTH = "pilot";

  private static final int FEWEST_BY_DEFAULT = 100;
  private static final double USUAL_SHARE = 0.2;

  /** By default a pilot simulates a fifth as much time as the production runs. */
  static PilotSize of(Options options, int pieces, double end) {
    int runs =
        options.whole(RUNS, 1, ProductionRuns.MOST_RUNS, Math.max(FEWEST_BY_DEFAULT, pieces));
    double length = options.time(LENGTH, USUAL_SHARE * end * pieces / runs);
    if (length == 0) {
      throw new InvalidInputException("The option '" + LENGTH + "' must be a time above 0.");
    }
    return new PilotSize(runs, length);
  }

  void write(Frame frame) {
    frame.add(runs);
    frame.addDouble(length);
  }

  static PilotSize read(FrameReader in) {
    return new PilotSize((int) in.next(), in.nextDouble());
  }
}
