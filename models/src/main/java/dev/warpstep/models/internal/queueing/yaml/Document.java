package dev.warpstep.models.internal.queueing.yaml;

import dev.warpstep.InvalidInputException;
import dev.warpstep.model.InputFile;
import dev.warpstep.models.internal.input.Place;
import dev.warpstep.models.internal.input.Text;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.events.AliasEvent;
import org.yaml.snakeyaml.events.CollectionEndEvent;
import org.yaml.snakeyaml.events.CollectionStartEvent;
import org.yaml.snakeyaml.events.Event;
import org.yaml.snakeyaml.events.NodeEvent;
import org.yaml.snakeyaml.events.ScalarEvent;
import org.yaml.snakeyaml.parser.Parser;
import org.yaml.snakeyaml.parser.ParserImpl;

/**
 * Builds the {@link Value} of a YAML or JSON file from SnakeYAML's events. Its own node tree would
 * take several times the memory, and limits the number of aliases rather than what they expand to.
 */
final class Document {
  private static final int MAX_DEPTH = 50;
  private static final int MAX_VALUES = 20_000_000;
  private static final int LARGE_FILE_CHARACTERS = 8 << 20;
  private static final String MERGE_KEY = "<<";
  private static final Pattern DIGITS = Pattern.compile("[+-]?\\d+");

  private final String file;
  private final Parser parser;
  private final Map<String, Anchored> anchors = new HashMap<>();
  private long values;

  /** A value that aliases may repeat, with the number of values that it expands to. */
  private record Anchored(Value value, long size) {}

  private Document(String file, ScannerInput characters) {
    LoaderOptions options = new LoaderOptions();
    options.setCodePointLimit(Integer.MAX_VALUE);
    this.file = file;
    parser = new ParserImpl(characters, options);
  }

  static Value parse(InputFile input) {
    ScannerInput characters = ScannerInput.of(input);
    try {
      if (characters.length() > LARGE_FILE_CHARACTERS) {
        new Document(input.name(), characters).checkLimits();
        characters = characters.fromStart();
      }
      return new Document(input.name(), characters).root();
    } catch (MarkedYAMLException e) {
      throw new Place(input.name(), line(e.getProblemMark())).fault(syntaxFault(e));
    } catch (NumberFormatException e) {
      // SnakeYAML lets this out for an escape whose eight hex digits overflow an int.
      throw characters.here().fault("an escape in quotes names no character");
    }
  }

  private static String syntaxFault(MarkedYAMLException e) {
    String context =
        e.getContext() == null || e.getContextMark() == null
            ? ""
            : e.getContext() + " from line " + line(e.getContextMark()) + ", ";
    return "this is not valid YAML ("
        + context
        + e.getProblem().replaceAll("[\\s\\p{Cc}]+", " ")
        + ")";
  }

  private static int line(Mark mark) {
    return mark.getLine() + 1;
  }

  private Place here() {
    return new Place(file, line(parser.peekEvent().getStartMark()));
  }

  private boolean skip(Event.ID id) {
    return parser.checkEvent(id) && parser.getEvent() != null;
  }

  /** Counts in a pass that keeps nothing, since the values might not fit in the heap. */
  private void checkLimits() {
    int depth = 0;
    String lastWordOfRoot = "";
    long namesAndStations = 0;
    while (depth <= MAX_DEPTH && !parser.checkEvent(Event.ID.StreamEnd)) {
      Place place = here();
      Event event = parser.getEvent();
      if (event instanceof NodeEvent) {
        count(1, place);
        if (depth == 1 && event instanceof ScalarEvent word) {
          lastWordOfRoot = word.getValue();
        } else if (depth == 2 && lastWordOfRoot.equalsIgnoreCase("stations")) {
          EntryTopology.limited(++namesAndStations / 2, place);
        }
      }
      depth +=
          event instanceof CollectionStartEvent ? 1 : event instanceof CollectionEndEvent ? -1 : 0;
    }
  }

  private Value root() {
    skip(Event.ID.StreamStart);
    if (!skip(Event.ID.DocumentStart)) {
      throw new Place(file, 0).fault("the file is empty");
    }
    Value root = value(here(), 0);
    skip(Event.ID.DocumentEnd);
    if (!skip(Event.ID.StreamEnd)) {
      throw here().fault("a second document starts here, but a file holds one network");
    }
    return root;
  }

  private Value value(Place place, int depth) {
    if (depth > MAX_DEPTH) {
      throw place.fault("the nesting is deeper than the limit of " + MAX_DEPTH + " levels");
    }
    NodeEvent event = (NodeEvent) parser.getEvent();
    if (event instanceof AliasEvent) {
      return aliased(event.getAnchor(), place);
    }
    long before = values;
    count(1, place);
    Value value =
        switch (event.getEventId()) {
          case SequenceStart -> sequence(place, depth + 1);
          case MappingStart -> mapping(place, depth + 1);
          default -> new Value.Scalar(place, ((ScalarEvent) event).getValue());
        };
    if (event.getAnchor() != null) {
      anchors.put(event.getAnchor(), new Anchored(value, values - before));
    }
    return value;
  }

  private Value aliased(String anchor, Place place) {
    Anchored anchored = anchors.get(anchor);
    if (anchored == null) {
      throw place.fault("the alias " + Text.quote(anchor) + " has no finished anchor before it");
    }
    count(anchored.size(), place);
    return anchored.value();
  }

  private void count(long more, Place place) {
    values += more;
    if (values > MAX_VALUES) {
      throw place.fault(
          "with its aliases expanded, the file is over the limit of " + MAX_VALUES + " values");
    }
  }

  /** [1,5] is a list of two, as in JSON, but [1,5, 2,5] can only have been meant as 1.5 and 2.5. */
  private Value sequence(Place place, int depth) {
    List<Value> items = new ArrayList<>();
    boolean joined = false;
    boolean spaced = false;
    Event previous = null;
    while (!skip(Event.ID.SequenceEnd)) {
      Event next = parser.peekEvent();
      if (previous != null) {
        int gap = next.getStartMark().getIndex() - previous.getEndMark().getIndex();
        joined |= gap == 1 && isDigits(previous) && isDigits(next);
        spaced |= gap == 2;
      }
      items.add(value(here(), depth));
      previous = next;
    }
    if (joined && spaced) {
      throw decimalComma(place);
    }
    return new Value.Sequence(place, items);
  }

  private Value mapping(Place place, int depth) {
    Map<String, Value> entries = new LinkedHashMap<>();
    while (!skip(Event.ID.MappingEnd)) {
      Place at = here();
      Event keyEvent = parser.peekEvent();
      String key = value(at, depth).text();
      // {mean: 0,5} is to YAML a mean of 0, and a key 5 with neither colon nor value.
      if (isDigits(keyEvent)
          && parser.peekEvent().getEndMark().getIndex() == keyEvent.getEndMark().getIndex()) {
        throw decimalComma(at);
      }
      Value first = entries.put(key, value(at, depth));
      if (first != null) {
        throw Fields.doubled(key, at);
      }
    }
    Value merged = entries.remove(MERGE_KEY);
    if (merged != null) {
      List<Value> sources = merged.oneOrMore();
      sources.forEach(source -> source.entries().forEach(entries::putIfAbsent));
    }
    return new Value.Mapping(place, entries);
  }

  private static boolean isDigits(Event event) {
    return event instanceof ScalarEvent scalar
        && scalar.isPlain()
        && DIGITS.matcher(scalar.getValue()).matches();
  }

  private static InvalidInputException decimalComma(Place place) {
    return place.fault(
        "a number seems to have a decimal comma; write 1.5, and a space after each comma of a list");
  }
}
