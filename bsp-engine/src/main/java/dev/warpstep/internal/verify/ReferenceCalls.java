package dev.warpstep.internal.verify;

import dev.warpstep.internal.model.recording.Call;
import dev.warpstep.internal.model.recording.Transcript;
import dev.warpstep.internal.model.recording.TranscriptListener;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Remembers what each call did in the first run, and holds all later runs to it.
 *
 * <p>Calls are matched by their LP's history of events. So it does not matter when, where or how
 * often a call is made, and speculative calls on a history that never comes true match nothing.
 */
final class ReferenceCalls {
  private record Key(Call.Handler handler, int lp, long history) {
    static Key of(Call call) {
      return new Key(call.handler(), call.lp(), call.history());
    }
  }

  private final Map<Key, Transcript> expected = new HashMap<>();
  private @Nullable Finding first;
  private int events;

  /** Returns the reader for the first run, which must be sequential. */
  TranscriptListener learning() {
    return (lp, transcript) -> {
      expected.put(Key.of(transcript.call()), transcript);
      events += transcript.call().handler() == Call.Handler.HANDLE ? 1 : 0;
      note(Finding.in(transcript));
    };
  }

  /** Returns the reader for a later run, which a phrase describes. */
  TranscriptListener comparing(String run) {
    return (lp, transcript) -> {
      Transcript before = expected.get(Key.of(transcript.call()));
      // A run that stops early finishes its LPs at another time.
      if (before == null || before.call().time() != transcript.call().time()) {
        return;
      }
      Finding broken = Finding.in(transcript);
      boolean differs = broken == null && !before.actions().equals(transcript.actions());
      note(differs ? Finding.between(before, transcript, run) : broken);
    };
  }

  /** Returns how many events the first run has had so far. */
  int events() {
    return events;
  }

  synchronized @Nullable Finding firstFinding() {
    return first;
  }

  private synchronized void note(@Nullable Finding finding) {
    if (finding != null && (first == null || Finding.ORDER.compare(finding, first) < 0)) {
      first = finding;
    }
  }
}
