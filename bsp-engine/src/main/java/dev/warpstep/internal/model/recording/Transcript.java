package dev.warpstep.internal.model.recording;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * All that one call of a handler did.
 *
 * @param changedRecord the name of a field or variable whose record was changed in place, if any
 * @param failure what the handler threw, if anything
 */
public record Transcript(
    Call call, List<Action> actions, @Nullable String changedRecord, @Nullable Throwable failure) {
  /** Returns the actions of one kind, in order. */
  public List<Action> actionsOf(Action.Kind kind) {
    return actions.stream().filter(action -> action.kind() == kind).toList();
  }
}
