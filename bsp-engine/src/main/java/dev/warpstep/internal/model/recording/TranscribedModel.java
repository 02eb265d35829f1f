package dev.warpstep.internal.model.recording;

import dev.warpstep.internal.model.access.EventAccess;
import dev.warpstep.internal.model.access.LpAccess;
import dev.warpstep.internal.model.declaration.Definition;
import dev.warpstep.model.Event;
import dev.warpstep.model.Lp;
import dev.warpstep.model.Model;
import java.util.List;
import java.util.function.Consumer;

/**
 * Runs a model's handlers against a {@link RecordingLp}. The kernel knows nothing of it, so runs
 * without one pay nothing.
 */
public final class TranscribedModel implements Model {
  private final Definition definition;
  private final List<String> eventTypes;
  private final TranscriptListener reader;

  /** Wraps the definition's handlers. */
  public TranscribedModel(Definition definition, TranscriptListener reader) {
    this.definition = definition;
    eventTypes = definition.eventTypes();
    this.reader = reader;
  }

  /** Returns the model as it was before this stood in front of it. */
  public Definition original() {
    return definition;
  }

  @Override
  public void start(Lp lp) {
    call(lp, Call.Handler.START, definition.handlers()::start);
  }

  @Override
  public void handle(Lp lp, Event event) {
    if (!reader.wants(lp)) {
      definition.handlers().handle(lp, event);
      return;
    }
    RecordingLp recording = new RecordingLp((LpAccess) lp, definition);
    EventAccess access = (EventAccess) event;
    String type = eventTypes.get(access.type());
    Call call = callOf(lp, Call.Handler.HANDLE, event.sender(), type, recording.receive(access));
    transcribe(lp, call, recording, it -> definition.handlers().handle(it, event));
  }

  @Override
  public void finish(Lp lp) {
    call(lp, Call.Handler.FINISH, definition.handlers()::finish);
  }

  private void call(Lp lp, Call.Handler which, Consumer<Lp> handler) {
    if (reader.wants(lp)) {
      RecordingLp recording = new RecordingLp((LpAccess) lp, definition);
      transcribe(lp, callOf(lp, which, lp.id(), "", ""), recording, handler);
    } else {
      handler.accept(lp);
    }
  }

  private static Call callOf(Lp lp, Call.Handler handler, int sender, String type, String fields) {
    return new Call(handler, lp.id(), lp.now(), sender, type, fields, ((LpAccess) lp).history());
  }

  private void transcribe(Lp lp, Call call, RecordingLp recording, Consumer<Lp> handler) {
    try {
      handler.accept(recording);
    } catch (Throwable e) {
      reader.read(lp, recording.transcript(call, e));
      throw e;
    }
    reader.read(lp, recording.transcript(call, null));
  }
}
