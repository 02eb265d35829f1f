package dev.warpstep.models.internal.circuit;

import dev.warpstep.InvalidInputException;
import dev.warpstep.model.InputFile;
import dev.warpstep.model.Setup;
import dev.warpstep.models.internal.circuit.bench.VectorReader;
import dev.warpstep.models.internal.circuit.netlist.Delays;
import dev.warpstep.models.internal.circuit.netlist.GateType;
import dev.warpstep.models.internal.circuit.netlist.Netlist;
import dev.warpstep.models.internal.circuit.netlist.Vectors;
import java.util.Optional;

/** A circuit with its vectors and timing, as the parameters describe them. */
record Experiment(Netlist netlist, Vectors vectors, Delays delays, Clock clock, boolean traced) {
  private static final int USUAL_VECTORS = 1000;

  /** Declares the parameters and reads the files. */
  static Experiment read(Setup setup) {
    Optional<InputFile> file =
        setup.parameter("file", "the netlist, a .bench or .blif file").asFile();
    Optional<InputFile> vectorFile =
        setup.parameter("vectors", "rows of bits, or an Atalanta .test file").asFile();
    int random =
        setup
            .parameter("random", "random vectors; 0 is " + USUAL_VECTORS + " or those of the file")
            .atLeast(0)
            .asInt(0);
    int period =
        setup.parameter("period", "length of a cycle; 0 lets the logic settle").atLeast(0).asInt(0);
    Delays delays = new Delays(setup);
    boolean traced = setup.parameter("vcd", "write output/waveform.vcd").asBoolean(false);
    if (file.isEmpty()) {
      throw new InvalidInputException(
          "A circuit needs a netlist: give -p file=NAME.bench or NAME.blif.");
    }
    if (vectorFile.isPresent() && random > 0) {
      throw new InvalidInputException("Give the parameter 'vectors' or 'random', not both.");
    }
    Netlist netlist = NetlistFiles.read(file.get(), setup);
    Vectors vectors =
        vectorFile.isPresent()
            ? VectorReader.read(vectorFile.get(), netlist)
            : new Vectors.AtRandom(random > 0 ? random : USUAL_VECTORS);
    long safePeriod = netlist.longestPath(delays) + Clock.SETUP_TIME;
    Clock clock = new Clock(choosePeriod(setup, period, safePeriod), vectors.count());
    return new Experiment(netlist, vectors, delays, clock, traced);
  }

  /** Returns the least time by which a signal's LP sends a change ahead. */
  double lookaheadOf(int signal) {
    GateType type = netlist.type(signal);
    return switch (type) {
      case INPUT -> clock.start(1);
      case DFF -> Clock.SETUP_TIME + delays.of(type);
      default -> delays.of(type);
    };
  }

  private static long choosePeriod(Setup setup, int given, long safe) {
    if (given == 0) {
      return safe;
    }
    if (given < Clock.SETUP_TIME) {
      throw new InvalidInputException(
          "Parameter 'period' must be at least " + Clock.SETUP_TIME + ", not '" + given + "'.");
    }
    if (given < safe) {
      setup.warn(
          "The logic may not settle in a period of " + given + ": it can need " + safe + ".");
    }
    return given;
  }
}
