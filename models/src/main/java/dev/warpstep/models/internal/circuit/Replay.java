package dev.warpstep.models.internal.circuit;

import dev.warpstep.models.internal.circuit.netlist.Fanout;
import dev.warpstep.models.internal.circuit.netlist.GateType;
import dev.warpstep.models.internal.circuit.netlist.Netlist;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Works responses out again, without LPs. It keeps their timing, because a period that is too short
 * changes the responses.
 */
final class Replay {
  private final Experiment experiment;
  private final Netlist netlist;
  private final int[][] readers;
  private final int[] flipFlops;
  private final byte[] values;
  private final byte[] driven;
  private final double[] evaluatedAt;
  private final NavigableMap<Double, List<Integer>> togglesByTime = new TreeMap<>();
  private int cycle;

  Replay(Experiment experiment) {
    this.experiment = experiment;
    netlist = experiment.netlist();
    readers = Fanout.of(signals().mapToObj(netlist::inputsOf).toArray(int[][]::new));
    flipFlops = signals().filter(signal -> netlist.type(signal) == GateType.DFF).toArray();
    values = netlist.valuesAtRest();
    driven = values.clone();
    evaluatedAt = new double[values.length];
    Arrays.fill(evaluatedAt, -1);
  }

  /** Applies bits to the inputs for the next cycle, and returns those of the outputs. */
  String respondTo(String stimulus) {
    Clock clock = experiment.clock();
    for (int column = 0; column < stimulus.length(); column++) {
      drive(netlist.inputs()[column], stimulus.charAt(column) - '0', clock.start(cycle));
    }
    while (!togglesByTime.isEmpty() && togglesByTime.firstKey() <= clock.sampleTime(cycle)) {
      var toggles = togglesByTime.pollFirstEntry();
      apply(toggles.getValue(), toggles.getKey());
    }
    cycle++;
    double shown = clock.start(cycle) + experiment.delays().of(GateType.DFF);
    for (int flipFlop : flipFlops) {
      drive(flipFlop, values[netlist.inputsOf(flipFlop)[0]], shown);
    }
    StringBuilder response = new StringBuilder();
    for (int output : netlist.outputs()) {
      response.append(values[output]);
    }
    return response.toString();
  }

  private void apply(List<Integer> toggled, double time) {
    for (int signal : toggled) {
      values[signal] = (byte) (1 - values[signal]);
    }
    for (int signal : toggled) {
      for (int gate : readers[signal]) {
        GateType type = netlist.type(gate);
        if (type != GateType.DFF && evaluatedAt[gate] < time) {
          evaluatedAt[gate] = time;
          drive(gate, netlist.output(gate, values), time + experiment.delays().of(type));
        }
      }
    }
  }

  private void drive(int signal, int value, double time) {
    if (value != driven[signal]) {
      driven[signal] = (byte) value;
      togglesByTime.computeIfAbsent(time, unused -> new ArrayList<>()).add(signal);
    }
  }

  private IntStream signals() {
    return IntStream.range(0, netlist.size());
  }
}
