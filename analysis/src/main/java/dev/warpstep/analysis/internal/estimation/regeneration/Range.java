package dev.warpstep.analysis.internal.estimation.regeneration;

import dev.warpstep.internal.base.words.Bytes;
import dev.warpstep.internal.base.words.Frame;
import dev.warpstep.internal.base.words.FrameReader;
import dev.warpstep.internal.model.random.Hashes;
import dev.warpstep.model.Restartable.Variable;

/** The values of a state variable from one to another, both included. */
record Range(String level, int least, int most) {
  private static final int WIDEST_BY_DEFAULT = 1000;
  private static final int WIDTH_IF_UNBOUNDED = 100;

  /** Returns the values that a pilot tries by default. Starting from a huge one would be slow. */
  static Range toTry(Variable variable) {
    long width = variable.most() == Integer.MAX_VALUE ? WIDTH_IF_UNBOUNDED : WIDEST_BY_DEFAULT;
    return new Range(
        variable.level(),
        variable.least(),
        (int) Math.min(variable.most(), variable.least() + width));
  }

  /** Returns the value for one of some runs, which cover the range evenly and in order. */
  int spread(int run, int runs) {
    long values = (long) most - least + 1;
    boolean enoughForAll = runs >= values;
    long offset = enoughForAll ? run * values / runs : run * (values - 1) / Math.max(1, runs - 1);
    return (int) (least + offset);
  }

  /** Picks a value, independently of the random numbers of a run with that seed. */
  int draw(long seed) {
    return (int) (least + Long.remainderUnsigned(Hashes.scramble(~seed), (long) most - least + 1));
  }

  void write(Frame frame) {
    Bytes.writeText(level, frame);
    frame.add(least);
    frame.add(most);
  }

  static Range read(FrameReader in) {
    return new Range(Bytes.readText(in), (int) in.next(), (int) in.next());
  }
}
