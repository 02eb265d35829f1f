package dev.warpstep.models.internal.circuit.bench;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import dev.warpstep.model.InputFile;
import dev.warpstep.models.internal.circuit.netlist.Netlist;
import dev.warpstep.models.internal.circuit.netlist.Vectors;
import dev.warpstep.models.internal.circuit.text.Lines;
import dev.warpstep.models.internal.circuit.text.SizeLimit;
import dev.warpstep.models.internal.input.Place;
import dev.warpstep.models.internal.input.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads plain rows of bits, and Atalanta's {@code .test} files with their numbered rows. */
public final class VectorReader {
  private static final Pattern ROW_NUMBER = Pattern.compile("^\\d++\\h*+:");
  private static final Pattern PIN_HEADING =
      Pattern.compile("(?i)\\*\\h*+primary\\h++(in|out)puts\\h*+:");
  private static final CharMatcher SEPARATOR =
      CharMatcher.whitespace().or(CharMatcher.anyOf(",;_"));
  private static final CharMatcher NO_BIT = CharMatcher.noneOf("01");
  private static final CharMatcher NO_RESPONSE = CharMatcher.noneOf("01x");
  private static final Splitter WORDS = Splitter.on(CharMatcher.whitespace()).omitEmptyStrings();

  private final Netlist netlist;
  private final List<String> rows = new ArrayList<>();
  private @Nullable PinList pinList;

  /** The names under one of Atalanta's headings, and the signals that they should stand for. */
  private record PinList(Place place, List<String> inNetlist, List<String> listed) {
    /** Tools rename pins, so other names prove nothing. The same names out of order do. */
    void requireSameOrder() {
      if (!listed.equals(inNetlist) && new HashSet<>(listed).equals(new HashSet<>(inNetlist))) {
        throw place.fault("these pins are listed in another order than in the netlist");
      }
    }
  }

  private VectorReader(Netlist netlist) {
    this.netlist = netlist;
  }

  public static Vectors read(InputFile file, Netlist netlist) {
    SizeLimit.VECTORS.check(file, line -> line.startsWith("*") ? 0 : 1);
    VectorReader reader = new VectorReader(netlist);
    Lines.read(file, reader::readLine);
    if (reader.rows.isEmpty()) {
      throw new Place(file.name(), 0).fault("the file holds no vector");
    }
    return new Vectors.Listed(List.copyOf(reader.rows), netlist.inputs().length);
  }

  private void readLine(String line, Place place) {
    boolean remark = line.startsWith("*");
    if (pinList != null) {
      if (!remark && !ROW_NUMBER.matcher(line).find()) {
        WORDS.split(line).forEach(pinList.listed()::add);
        return;
      }
      pinList.requireSameOrder();
      pinList = null;
    }
    if (remark) {
      readRemark(line, place);
    } else {
      readRow(ROW_NUMBER.matcher(line).replaceFirst("").replace('X', 'x'), place);
    }
  }

  private void readRemark(String line, Place place) {
    var heading = PIN_HEADING.matcher(line);
    if (heading.lookingAt()) {
      int[] pins = heading.group(1).equalsIgnoreCase("in") ? netlist.inputs() : netlist.outputs();
      List<String> names = Arrays.stream(pins).mapToObj(netlist::name).toList();
      pinList =
          new PinList(
              place, names, new ArrayList<>(WORDS.splitToList(line.substring(heading.end()))));
    }
  }

  private void readRow(String text, Place place) {
    String row = SEPARATOR.removeFrom(text);
    int inputs = netlist.inputs().length;
    int outputs = netlist.outputs().length;
    int stray = NO_RESPONSE.indexIn(row);
    if (stray >= 0) {
      throw place.fault("expected 0 or 1, not " + Text.quote(row.substring(stray)));
    }
    if (row.length() != inputs && row.length() != inputs + outputs) {
      throw place.fault(
          "the row has %s bits, but the circuit has %s inputs and %s outputs"
              .formatted(row.length(), inputs, outputs));
    }
    if (row.length() > inputs && !breaksAfter(text, inputs)) {
      throw place.fault("a space must part the " + inputs + " inputs from the expected response");
    }
    if (NO_BIT.matchesAnyOf(row.substring(0, inputs))) {
      throw place.fault("an input is x, but only 0 and 1 can be simulated");
    }
    rows.add(row);
  }

  private static boolean breaksAfter(String text, int bits) {
    int seen = 0;
    for (String group : Splitter.on(SEPARATOR).split(text)) {
      if (seen >= bits) {
        break;
      }
      seen += group.length();
    }
    return seen == bits;
  }
}
