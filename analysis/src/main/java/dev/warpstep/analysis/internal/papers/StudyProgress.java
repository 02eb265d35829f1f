package dev.warpstep.analysis.internal.papers;

/** Hears how many of a stage's runs are done. Calls come from one thread at a time. */
@FunctionalInterface
public interface StudyProgress {
  /** Reports that a run has ended. */
  void advanced(String stage, int done, int total);
}
