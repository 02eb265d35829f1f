package dev.warpstep.internal.model.recording;

import dev.warpstep.model.Lp;

/** Takes the transcripts of a model's handlers, on the threads that run them. */
public interface TranscriptListener {
  /** Returns whether to record the call that is about to begin. */
  default boolean wants(Lp lp) {
    return true;
  }

  /** Takes a transcript while the call is still under way, so that it can add to its effects. */
  void read(Lp lp, Transcript transcript);
}
