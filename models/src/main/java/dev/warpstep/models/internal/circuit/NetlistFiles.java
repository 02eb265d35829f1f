package dev.warpstep.models.internal.circuit;

import dev.warpstep.internal.base.text.Labels;
import dev.warpstep.model.InputFile;
import dev.warpstep.model.Setup;
import dev.warpstep.models.internal.circuit.bench.BenchReader;
import dev.warpstep.models.internal.circuit.bench.MuxOrder;
import dev.warpstep.models.internal.circuit.blif.BlifReader;
import dev.warpstep.models.internal.circuit.netlist.Netlist;
import java.util.Locale;

/** Chooses a netlist's reader by the ending of its name. */
final class NetlistFiles {
  private NetlistFiles() {}

  static Netlist read(InputFile file, Setup setup) {
    return file.name().toLowerCase(Locale.ROOT).endsWith(".blif")
        ? BlifReader.read(file, setup::warn)
        : BenchReader.read(file, () -> muxOrder(setup));
  }

  /** Checkpoints store the parameters, so only a netlist with a MUX has this one. */
  private static MuxOrder muxOrder(Setup setup) {
    String given =
        setup
            .parameter("mux", "high-first or low-first: when a MUX gives its first data")
            .asText("");
    if (given.isEmpty()) {
      setup.warn(
          "MUX(s, a, b) gives a when s is 1, as in ABC, but logic-locking benchmarks mean b:"
              + " choose with -p mux=high-first or -p mux=low-first.");
      return MuxOrder.HIGH_FIRST;
    }
    return Labels.parse(MuxOrder.class, "order of MUX inputs", given);
  }
}
