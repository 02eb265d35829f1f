package dev.warpstep;

/** Why a run stopped. */
public enum StopReason {
  /** Every event before the end time was processed, and later ones were pending. */
  END_TIME,
  /** No event was left. */
  OUT_OF_EVENTS,
  /** The run was asked to stop early. */
  INTERRUPTED,

  /** The model ended the run itself. */
  MODEL_STOP
}
