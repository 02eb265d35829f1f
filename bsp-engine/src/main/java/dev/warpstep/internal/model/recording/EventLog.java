package dev.warpstep.internal.model.recording;

import com.google.common.base.Splitter;
import dev.warpstep.InvalidInputException;
import dev.warpstep.internal.base.text.Labels;
import dev.warpstep.internal.base.text.Numbers;
import dev.warpstep.internal.base.text.Suggestions;
import dev.warpstep.internal.base.words.Bytes;
import dev.warpstep.internal.base.words.Frame;
import dev.warpstep.internal.base.words.FrameReader;
import dev.warpstep.internal.model.access.LpAccess;
import dev.warpstep.internal.model.declaration.Definition;
import dev.warpstep.internal.model.declaration.OutputSpec;
import dev.warpstep.internal.model.record.RecordCodec;
import dev.warpstep.model.Lp;
import java.util.BitSet;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The choice of events to log. The log is one more output of the model, and so holds committed
 * events only, in the same order on every engine.
 *
 * @param lps ids, ranges such as 3-7, and names, separated by commas; or "all"
 * @param from the first time to log
 * @param until the time before which logging stops
 */
public record EventLog(String lps, double from, double until) {
  private static final String NAME = "event-log";
  private static final int FORMAT_VERSION = 1;
  private static final Pattern RANGE = Pattern.compile("(\\d{1,9})(?:-(\\d{1,9}))?");

  record Row(
      String name,
      String handler,
      int sender,
      String type,
      String fields,
      String writes,
      String sends,
      String cancels,
      int formatVersion) {}

  /** Refuses an empty range of time. */
  public EventLog {
    if (!(from >= 0 && from < until)) {
      throw new InvalidInputException(
          "The event log must begin at time 0 or later and before it ends, not from %s until %s."
              .formatted(Numbers.exact(from), Numbers.exact(until)));
    }
  }

  /** Returns the model with the log among its outputs. */
  public Definition addTo(Definition definition) {
    int output = definition.outputs().size();
    BitSet chosen = choose(definition);
    TranscriptListener writer =
        new TranscriptListener() {
          @Override
          public boolean wants(Lp lp) {
            return lp.now() >= from && lp.now() < until && chosen.get(lp.id());
          }

          @Override
          public void read(Lp lp, Transcript transcript) {
            ((LpAccess) lp).output(output, rowOf(transcript, definition.lpNames().apply(lp.id())));
          }
        };
    return definition.with(
        new TranscribedModel(definition, writer),
        OutputSpec.ofLog(NAME, RecordCodec.of(Row.class)));
  }

  private static Row rowOf(Transcript transcript, String lpName) {
    Call call = transcript.call();
    return new Row(
        lpName,
        Labels.of(call.handler()),
        call.sender(),
        call.type(),
        call.fields(),
        join(transcript, Action.Kind.WRITE),
        join(transcript, Action.Kind.SEND),
        join(transcript, Action.Kind.CANCEL),
        FORMAT_VERSION);
  }

  private static String join(Transcript transcript, Action.Kind kind) {
    return transcript.actionsOf(kind).stream()
        .map(each -> (each.subject().isEmpty() ? "" : each.subject() + "=") + each.valueText())
        .collect(Collectors.joining("; "));
  }

  private BitSet choose(Definition definition) {
    BitSet chosen = new BitSet();
    for (String item : Splitter.on(',').trimResults().split(lps)) {
      Matcher range = RANGE.matcher(item);
      if (item.equals("all")) {
        chosen.set(0, definition.lps());
      } else if (range.matches()) {
        int first = Integer.parseInt(range.group(1));
        int last = range.group(2) == null ? first : Integer.parseInt(range.group(2));
        if (first > last || last >= definition.lps()) {
          throw new InvalidInputException(
              "The event log cannot follow '%s': the LPs run from 0 to %d."
                  .formatted(item, definition.lps() - 1));
        }
        chosen.set(first, last + 1);
      } else {
        chosen.set(lpNamed(item, definition));
      }
    }
    return chosen;
  }

  private static int lpNamed(String name, Definition definition) {
    List<String> names =
        IntStream.range(0, definition.lps()).mapToObj(definition.lpNames()).toList();
    if (!names.contains(name)) {
      throw new InvalidInputException(Suggestions.unknown("LP for the event log", name, names));
    }
    return names.indexOf(name);
  }

  /** Appends the choice to a frame. */
  public void write(Frame frame) {
    Bytes.writeText(lps, frame);
    frame.addDouble(from);
    frame.addDouble(until);
  }

  /** Reads what {@link #write} appended. */
  public static EventLog read(FrameReader in) {
    return new EventLog(Bytes.readText(in), in.nextDouble(), in.nextDouble());
  }
}
