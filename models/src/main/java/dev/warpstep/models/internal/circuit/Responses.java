package dev.warpstep.models.internal.circuit;

import dev.warpstep.model.Counter;
import dev.warpstep.model.Event;
import dev.warpstep.model.EventType;
import dev.warpstep.model.LongArray;
import dev.warpstep.model.LongField;
import dev.warpstep.model.Lp;
import dev.warpstep.model.Output;
import dev.warpstep.model.Setup;
import dev.warpstep.model.Statistics;
import dev.warpstep.models.internal.circuit.netlist.Netlist;
import dev.warpstep.models.internal.circuit.netlist.Vectors;

/**
 * The LPs that put responses together and check them. They take turns, so that none of them sees
 * every vector.
 */
final class Responses implements LpBehaviour {
  static final int LPS = 8;
  static final String MISMATCHES = "mismatches";

  /** A row of {@code responses.csv}. Vectors count from 1, as in Atalanta's files. */
  record Response(int vector, String inputs, String outputs, String expected, boolean mismatch) {}

  private final int firstLp;
  private final int inputs;
  private final Vectors vectors;
  private final Clock clock;
  private final EventType high;
  private final EventType report;
  private final LongField pinNumber;
  private final LongArray pins;
  private final Output<Response> file;
  private final Counter applied;
  private final Counter mismatches;

  Responses(Setup setup, int firstLp, Netlist netlist, Vectors vectors, Clock clock) {
    this.firstLp = firstLp;
    this.vectors = vectors;
    this.clock = clock;
    inputs = netlist.inputs().length;
    int width = inputs + netlist.outputs().length;
    high = setup.eventType("high");
    report = setup.eventType("report");
    pinNumber = setup.longField("pin");
    pins = setup.longArray("pins", lp -> lp < firstLp ? 0 : width);
    file = setup.output("responses", Response.class);
    Statistics statistics = setup.statistics();
    applied = statistics.counter("vectors");
    mismatches = statistics.counter(MISMATCHES);
  }

  /** Declares that a probe reports here. */
  void linkFrom(Setup setup, int probe) {
    for (int turn = 0; turn < LPS; turn++) {
      setup.link(probe, firstLp + turn).weight(1.0 / LPS).lookahead(Clock.REPORT_DELAY);
    }
  }

  boolean awaits(long cycle) {
    return cycle < vectors.count();
  }

  /** Tells the cycle's collector that a pin is 1. Inputs are numbered before outputs. */
  void tellHigh(Lp probe, int pin, long cycle) {
    probe.sendAt(firstLp + (int) (cycle % LPS), clock.reportTime(cycle), high).with(pinNumber, pin);
  }

  @Override
  public void start(Lp lp) {
    await(lp, lp.id() - firstLp);
  }

  @Override
  public void handle(Lp lp, Event event) {
    if (event.is(high)) {
      pins.set(lp, (int) event.get(pinNumber), 1);
    } else {
      long cycle = clock.cycleAt(lp.now());
      report(lp, (int) cycle);
      await(lp, cycle + LPS);
    }
  }

  private void await(Lp lp, long cycle) {
    if (awaits(cycle)) {
      lp.sendAt(lp.id(), clock.reportTime(cycle), report).priority(Clock.AFTER_CHANGES);
    }
  }

  private void report(Lp lp, int vector) {
    String stimulus = takeBits(lp, 0, inputs);
    String response = takeBits(lp, inputs, pins.size(lp));
    String expected = vectors.expected(vector);
    boolean mismatch = vectors.firstWrongBit(vector, response) >= 0;
    applied.increment(lp);
    if (mismatch) {
      mismatches.increment(lp);
    }
    file.write(lp, new Response(vector + 1, stimulus, response, expected, mismatch));
  }

  private String takeBits(Lp lp, int from, int to) {
    StringBuilder bits = new StringBuilder(to - from);
    for (int pin = from; pin < to; pin++) {
      bits.append(pins.get(lp, pin));
      pins.set(lp, pin, 0);
    }
    return bits.toString();
  }
}
