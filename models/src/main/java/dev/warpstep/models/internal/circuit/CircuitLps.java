package dev.warpstep.models.internal.circuit;

import dev.warpstep.Metric;
import dev.warpstep.model.Event;
import dev.warpstep.model.EventType;
import dev.warpstep.model.Lp;
import dev.warpstep.model.Setup;
import dev.warpstep.models.internal.circuit.netlist.GateType;
import dev.warpstep.models.internal.circuit.netlist.Netlist;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** A circuit's LPs: one per signal, then a probe per input and output, then the collectors. */
public final class CircuitLps {
  private final Experiment experiment;
  private final Netlist netlist;
  private final int[] probed;
  private final Wires wires;
  private final LpBehaviour[] parts;

  /** Reads the parameters and files, and declares the LPs. */
  public CircuitLps(Setup setup) {
    experiment = Experiment.read(setup);
    netlist = experiment.netlist();
    probed =
        IntStream.concat(IntStream.of(netlist.inputs()), IntStream.of(netlist.outputs())).toArray();
    parts = new LpBehaviour[netlist.size() + probed.length + Responses.LPS];
    setup.lps(parts.length);
    setup.lpNames(this::name);
    setup.defaultEnd(experiment.clock().start(experiment.vectors().count()));
    int[][] inputsOf = IntStream.range(0, parts.length).mapToObj(this::reads).toArray(int[][]::new);
    wires = new Wires(setup, netlist, inputsOf, experiment::lookaheadOf, experiment.traced());
    SampleSchedule sampler = new SampleSchedule(setup, experiment.clock());
    placeSignals(setup, sampler);
    placeObservers(setup, sampler);
  }

  /** Puts an LP in the state of the circuit at rest. */
  public void start(Lp lp) {
    wires.startReading(lp);
    parts[lp.id()].start(lp);
  }

  /** Passes an event to its LP's part. */
  public void handle(Lp lp, Event event) {
    wires.deliver(lp, event, parts[lp.id()]);
  }

  /** Returns a warning if a response was not the expected one. */
  public List<String> review(Function<String, Metric> metrics) {
    long mismatches = Math.round(metrics.apply(Responses.MISMATCHES).mean());
    return MismatchWarning.of(experiment, mismatches).stream().toList();
  }

  private void placeSignals(Setup setup, SampleSchedule sampler) {
    EventType evaluate = setup.eventType("evaluate");
    EventType advance = setup.eventType("advance");
    Clock clock = experiment.clock();
    int column = 0;
    for (int signal = 0; signal < netlist.size(); signal++) {
      GateType type = netlist.type(signal);
      int delay = experiment.delays().of(type);
      parts[signal] =
          switch (type) {
            case INPUT -> new PrimaryInput(column++, experiment.vectors(), wires, clock, advance);
            case DFF -> new FlipFlop(delay, wires, clock, sampler);
            case LUT -> new Lut(netlist.function(signal), delay, wires, evaluate);
            default -> new Gate(type, netlist.inputsOf(signal).length, delay, wires, evaluate);
          };
    }
  }

  private void placeObservers(Setup setup, SampleSchedule sampler) {
    int firstCollector = netlist.size() + probed.length;
    Responses responses =
        new Responses(setup, firstCollector, netlist, experiment.vectors(), experiment.clock());
    for (int pin = 0; pin < probed.length; pin++) {
      parts[netlist.size() + pin] = new Probe(pin, wires, sampler, responses);
      responses.linkFrom(setup, netlist.size() + pin);
    }
    Arrays.fill(parts, firstCollector, parts.length, responses);
  }

  private int[] reads(int lp) {
    int pin = lp - netlist.size();
    if (pin < 0) {
      return netlist.inputsOf(lp);
    }
    return pin < probed.length ? new int[] {probed[pin]} : new int[0];
  }

  private String name(int lp) {
    int pin = lp - netlist.size();
    if (pin < 0) {
      return netlist.name(lp);
    }
    return pin < probed.length
        ? "probe of " + netlist.name(probed[pin])
        : "collector " + (pin - probed.length + 1);
  }
}
