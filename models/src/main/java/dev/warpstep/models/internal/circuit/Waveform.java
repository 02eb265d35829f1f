package dev.warpstep.models.internal.circuit;

import com.google.common.base.CharMatcher;
import dev.warpstep.model.Lp;
import dev.warpstep.model.Setup;
import dev.warpstep.model.TextOutput;
import dev.warpstep.models.internal.circuit.netlist.Netlist;
import java.util.HashSet;
import java.util.Set;
import java.util.regex.Pattern;

/** Writes every signal to a value change dump (VCD, IEEE 1364). */
final class Waveform {
  private static final Pattern SIMPLE_NAME = Pattern.compile("[A-Za-z_][A-Za-z0-9_$]*");
  private static final CharMatcher UNPRINTABLE = CharMatcher.inRange('!', '~').negate();

  private final TextOutput file;

  Waveform(Setup setup, Netlist netlist) {
    file = setup.textOutput("waveform.vcd", header(netlist), time -> "#" + (long) time);
  }

  /** Records that the LP's signal has this value from now on. */
  void write(Lp signal, long value) {
    file.write(signal, value + code(signal.id()));
  }

  private static String header(Netlist netlist) {
    StringBuilder header = new StringBuilder("$timescale 1 ns $end\n$scope module circuit $end\n");
    Set<String> taken = new HashSet<>();
    for (int signal = 0; signal < netlist.size(); signal++) {
      String name = UNPRINTABLE.replaceFrom(netlist.name(signal), '_').replace("$end", "_end");
      while (!taken.add(name)) {
        name += "_" + signal;
      }
      String escape = SIMPLE_NAME.matcher(name).matches() ? "" : "\\";
      header.append("$var wire 1 " + code(signal) + " " + escape + name + " $end\n");
    }
    return header.append("$upscope $end\n$enddefinitions $end\n").toString();
  }

  private static String code(int signal) {
    return Integer.toString(signal, Character.MAX_RADIX);
  }
}
