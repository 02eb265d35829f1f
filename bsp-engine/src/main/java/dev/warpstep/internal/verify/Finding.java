package dev.warpstep.internal.verify;

import dev.warpstep.internal.base.text.Numbers;
import dev.warpstep.internal.model.access.BrokenPromise;
import dev.warpstep.internal.model.declaration.Definition;
import dev.warpstep.internal.model.recording.Action;
import dev.warpstep.internal.model.recording.Call;
import dev.warpstep.internal.model.recording.Transcript;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A call of a handler that breaks the model contract.
 *
 * @param variable the variable, field, statistic or output concerned, or ""
 * @param what a clause that says what was seen
 * @param cause why, if that is certain
 */
record Finding(Call call, String variable, String what, @Nullable String cause) {
  /** The order of a sequential run, as far as a transcript tells it. */
  static final Comparator<Finding> ORDER =
      Comparator.comparing((Finding finding) -> finding.call().handler())
          .thenComparingDouble(finding -> finding.call().time());

  /** Returns what is wrong with a call in itself, if anything. */
  static @Nullable Finding in(Transcript transcript) {
    String changed = transcript.changedRecord();
    if (changed != null) {
      return new Finding(
          transcript.call(),
          changed,
          "the record '" + changed + "' was changed in place",
          "a mutated payload: records are shared, not copied, so make a new one with a new list");
    }
    if (transcript.failure() instanceof BrokenPromise broken) {
      return new Finding(
          transcript.call(),
          "",
          String.valueOf(broken.getMessage()),
          "a broken lookahead: declare the link, promise less, or send later");
    }
    return null;
  }

  /** Names the first state variable that two calls treat differently, or else any other action. */
  static Finding between(Transcript expected, Transcript actual, String run) {
    List<Action> first = expected.actionsOf(Action.Kind.WRITE);
    List<Action> second = actual.actionsOf(Action.Kind.WRITE);
    if (first.equals(second)) {
      first = expected.actions();
      second = actual.actions();
    }
    int index = Arrays.mismatch(first.toArray(), second.toArray());
    Action one = index < first.size() ? first.get(index) : null;
    Action other = index < second.size() ? second.get(index) : null;
    String variable =
        Stream.of(one, other)
            .filter(Objects::nonNull)
            .map(Action::subject)
            .filter(subject -> !subject.isEmpty())
            .findFirst()
            .orElse("");
    String what = "it " + describe(one) + " at first, but " + describe(other) + " " + run;
    return new Finding(actual.call(), variable, what, null);
  }

  private static String describe(@Nullable Action action) {
    if (action == null) {
      return "did no more";
    }
    String value = action.valueText();
    return switch (action.kind()) {
      case WRITE -> "wrote " + value + " to the state variable '" + action.subject() + "'";
      case SEND -> "sent '" + value + "'";
      case CANCEL -> "cancelled the timer " + value;
      case OBSERVE -> "added " + value + " to the statistic '" + action.subject() + "'";
      case OUTPUT -> "wrote " + value + " to the output '" + action.subject() + "'";
      case PROMISE -> "promised " + value;
      case STOP -> "stopped the run";
      case DRAW -> "ended with its random stream at " + value;
      case THROW -> "threw " + value;
    };
  }

  /** Says which LP and event it is. */
  String place(Definition definition) {
    String type = call.type().isEmpty() ? "an event" : "the event '" + call.type() + "'";
    String occasion =
        switch (call.handler()) {
          case START -> "as it starts";
          case HANDLE -> "in " + type + " from LP " + call.sender();
          case FINISH -> "as it finishes";
        };
    return definition.describeLp(call.lp())
        + " goes wrong at time "
        + Numbers.exact(call.time())
        + ", "
        + occasion;
  }
}
