package dev.warpstep.analysis.internal.estimation;

import dev.warpstep.Simulation;
import dev.warpstep.internal.base.words.Frame;

/**
 * Work in numbered pieces. An implementation is a public class with a public constructor without
 * arguments, and each peer has an instance of its own.
 */
public interface NumberedWork {
  /**
   * Gets ready, once on each peer.
   *
   * @param simulation the user's, sequential and storing nothing; its model is already constructed,
   *     and {@code PreparedSimulation.of} shows it
   * @param input what the distributor was given
   */
  void prepare(Simulation simulation, Frame input);

  /** Does one piece. The answer must not depend on which others this instance has done. */
  Frame run(int piece);
}
