package dev.warpstep.models.internal.circuit.blif;

import com.google.common.base.CharMatcher;
import dev.warpstep.models.internal.circuit.netlist.Cover;
import dev.warpstep.models.internal.circuit.netlist.GateType;
import dev.warpstep.models.internal.circuit.netlist.Statement;
import dev.warpstep.models.internal.input.Place;
import dev.warpstep.models.internal.input.Text;
import java.util.List;

/** A {@code .names} command and the rows that follow it. */
final class NamesTable {
  private static final CharMatcher PATTERN = CharMatcher.anyOf("01-");

  private final String output;
  private final List<String> inputs;
  private final Place place;
  private final Cover.Builder rows;
  private long listedValue = 1;

  NamesTable(List<String> signals, Place place) {
    if (signals.isEmpty()) {
      throw place.fault(".names needs at least the name of its output");
    }
    this.place = place;
    output = signals.get(signals.size() - 1);
    inputs = List.copyOf(signals.subList(0, signals.size() - 1));
    rows = new Cover.Builder(inputs.size());
  }

  void addRow(List<String> words, Place rowPlace) {
    // A long pattern may be continued in its middle.
    String pattern = String.join("", words.subList(0, words.size() - 1));
    int value = List.of("0", "1").indexOf(words.get(words.size() - 1));
    if (value < 0 || pattern.length() != inputs.size() || !PATTERN.matchesAllOf(pattern)) {
      throw rowPlace.fault(
          "a row for %s needs 0, 1 or - for each of its %s inputs, a space, and 0 or 1, not %s"
              .formatted(Text.quote(output), inputs.size(), Text.quote(String.join(" ", words))));
    }
    if (!rows.isEmpty() && value != listedValue) {
      throw rowPlace.fault(
          "the rows for " + Text.quote(output) + " must all end in 1, or all in 0");
    }
    listedValue = value;
    rows.add(pattern);
  }

  /** Returns the gate. Buffers are told apart, because a clock may pass through them. */
  Statement gate() {
    Cover cover = rows.build(listedValue);
    if (inputs.size() == 1 && cover.output(word -> 0) != cover.output(word -> 1)) {
      GateType type = cover.output(word -> 1) == 1 ? GateType.BUF : GateType.NOT;
      return Statement.gate(output, type, inputs, place);
    }
    return Statement.lut(output, cover, inputs, place);
  }
}
