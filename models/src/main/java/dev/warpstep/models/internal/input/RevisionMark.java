package dev.warpstep.models.internal.input;

import dev.warpstep.model.Setup;

/**
 * Marks a model file whose results have been corrected since an earlier release. Its checkpoints
 * hold the sums of the wrong model, and would often fit the right one. One more declared name tells
 * the engine that they do not, and it begins such a run again.
 */
public final class RevisionMark {
  private RevisionMark() {}

  /** Must follow the model's other event types, so that it changes no digest. */
  public static void declare(Setup setup) {
    setup.eventType("revision 2");
  }
}
