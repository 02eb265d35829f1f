package dev.warpstep.models.internal.circuit;

import dev.warpstep.model.Event;
import dev.warpstep.model.EventType;
import dev.warpstep.model.LongField;
import dev.warpstep.model.LongState;
import dev.warpstep.model.Lp;
import dev.warpstep.model.Setup;
import dev.warpstep.models.internal.circuit.netlist.Activity;
import dev.warpstep.models.internal.circuit.netlist.Fanout;
import dev.warpstep.models.internal.circuit.netlist.LogicFunction;
import dev.warpstep.models.internal.circuit.netlist.Netlist;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Carries changes of value from each signal's LP to the LPs that read it. Most readers need only
 * the number of their inputs that are 1, so events name their pin only in a circuit with LUTs.
 */
final class Wires {
  private final int[][] inputsOf;
  private final int[][] readers;
  private final byte[] atRest;
  private final @Nullable Waveform waveform;
  private final @Nullable PinValues pins;
  private final EventType change;
  private final EventType trace;
  private final LongField newValue;
  private final LongState ones;
  private final LongState driven;

  /** Takes the signals that each LP reads, and how far ahead each signal announces a change. */
  Wires(
      Setup setup,
      Netlist netlist,
      int[][] inputsOf,
      IntToDoubleFunction lookaheadOf,
      boolean traced) {
    this.inputsOf = inputsOf;
    readers = Fanout.of(inputsOf);
    atRest = netlist.valuesAtRest();
    waveform = traced ? new Waveform(setup, netlist) : null;
    change = setup.eventType("change");
    trace = setup.eventType("trace");
    newValue = setup.longField("value");
    ones = setup.longState("ones");
    driven = setup.longState("driven");
    pins = netlist.hasLuts() ? new PinValues(setup, netlist, inputsOf) : null;
    double[] activity = Activity.of(netlist);
    for (int reader = 0; reader < inputsOf.length; reader++) {
      for (int signal : inputsOf[reader]) {
        if (signal != reader) {
          setup
              .link(signal, reader)
              .weight(activity[signal])
              .lookahead(lookaheadOf.applyAsDouble(signal));
        }
      }
    }
  }

  /** Gives an LP the inputs that it has in the circuit at rest. */
  void startReading(Lp lp) {
    int[] inputs = inputsOf[lp.id()];
    for (int pin = 0; pin < inputs.length; pin++) {
      ones.add(lp, atRest[inputs[pin]]);
      if (pins != null) {
        pins.set(lp, pin, atRest[inputs[pin]]);
      }
    }
  }

  /** Lets a signal begin with its value in the circuit at rest. */
  void startDriving(Lp lp) {
    startDriving(lp, atRest[lp.id()]);
  }

  /** Lets a signal begin with the given value. */
  void startDriving(Lp lp, long value) {
    driven.set(lp, value);
    if (value != atRest[lp.id()]) {
      tellReaders(lp, value, 0);
    }
    if (waveform != null) {
      waveform.write(lp, value);
    }
  }

  /** Gives the LP's signal a value from a later time on. If that is no change, nothing is sent. */
  void drive(Lp lp, long value, double time) {
    if (value != driven.get(lp)) {
      driven.set(lp, value);
      tellReaders(lp, value, time);
      if (waveform != null) {
        lp.sendAt(lp.id(), time, trace).with(newValue, value);
      }
    }
  }

  /** Handles an event that travels on a wire, and passes any other to the part. */
  void deliver(Lp lp, Event event, LpBehaviour part) {
    if (event.is(change)) {
      long value = event.get(newValue);
      ones.add(lp, 2 * value - 1);
      if (pins != null) {
        pins.receive(lp, event, value);
      }
      part.inputChanged(lp, value);
    } else if (waveform != null && event.is(trace)) {
      waveform.write(lp, event.get(newValue));
    } else {
      part.handle(lp, event);
    }
  }

  /** Returns how many of the LP's inputs are 1. */
  long ones(Lp lp) {
    return ones.get(lp);
  }

  /** Returns a LUT's output for the values that its inputs have now. */
  long output(Lp lp, LogicFunction function) {
    return Objects.requireNonNull(pins).output(lp, function);
  }

  /** Returns the value that the LP's signal will have after all changes under way. */
  long driven(Lp lp) {
    return driven.get(lp);
  }

  private void tellReaders(Lp lp, long value, double time) {
    int[] targets = readers[lp.id()];
    for (int nth = 0; nth < targets.length; nth++) {
      var sent = lp.sendAt(targets[nth], time, change).with(newValue, value);
      if (pins != null) {
        sent.with(pins.field(), pins.pinOfReader(lp.id(), nth));
      }
    }
  }
}
