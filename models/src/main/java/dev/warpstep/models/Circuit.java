package dev.warpstep.models;

import dev.warpstep.Metric;
import dev.warpstep.model.Event;
import dev.warpstep.model.Lp;
import dev.warpstep.model.Model;
import dev.warpstep.model.Setup;
import dev.warpstep.models.internal.circuit.CircuitLps;
import java.util.List;
import java.util.function.Function;

/**
 * A synchronous gate-level circuit from a {@code .bench} or BLIF file, with an LP for each gate.
 *
 * <p>One vector is applied in each clock cycle, and flip-flops start at 0 unless the file says 1.
 * The metrics are {@code vectors} and {@code mismatches}, the number of vectors whose response
 * differs from the expected one. The outputs are {@code responses.csv} and, on request, {@code
 * waveform.vcd}.
 */
public final class Circuit implements Model {
  private final CircuitLps lps;

  /** Reads the parameters, the netlist and the vectors. */
  public Circuit(Setup setup) {
    lps = new CircuitLps(setup);
  }

  @Override
  public void start(Lp lp) {
    lps.start(lp);
  }

  @Override
  public void handle(Lp lp, Event event) {
    lps.handle(lp, event);
  }

  @Override
  public List<String> review(Function<String, Metric> metrics) {
    return lps.review(metrics);
  }
}
