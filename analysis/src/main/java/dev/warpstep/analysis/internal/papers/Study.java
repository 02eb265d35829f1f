package dev.warpstep.analysis.internal.papers;

/** The reproduction of one paper. */
public interface Study {
  /** Returns its name on the command line, which also starts the names of its files. */
  String name();

  /** Runs the experiments and judges the paper's claims. */
  Reproduction run(ExperimentRunner runner);

  /** Returns the number of peers of its largest job. */
  default int mostPeers(boolean full) {
    return 1;
  }
}
