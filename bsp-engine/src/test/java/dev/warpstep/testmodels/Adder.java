package dev.warpstep.testmodels;

import dev.warpstep.model.Counter;
import dev.warpstep.model.Event;
import dev.warpstep.model.EventType;
import dev.warpstep.model.LongArray;
import dev.warpstep.model.LongField;
import dev.warpstep.model.LongState;
import dev.warpstep.model.Lp;
import dev.warpstep.model.Model;
import dev.warpstep.model.Setup;
import java.util.List;

/**
 * A ripple-carry adder with an LP for each gate, and a test bench that checks its sums. XOR gates
 * take one unit of time and the others none, so nearly all events are simultaneous with others.
 */
public final class Adder implements Model {
  public static final int VECTORS = 40;

  private static final int BITS = 8;
  private static final double PERIOD = 3;

  /** The gates of one bit. */
  private enum Gate {
    HALF_SUM,
    GENERATE,
    SUM,
    PROPAGATE,
    CARRY
  }

  private static final List<Gate> GATES = List.of(Gate.values());
  private static final int BENCH = BITS * GATES.size();

  private final EventType signal;
  private final EventType clock;
  private final LongField pin;
  private final LongField value;
  private final LongArray pins;
  private final LongState output;
  private final LongState expected;
  private final Counter right;
  private final Counter wrong;

  public Adder(Setup setup) {
    setup.lps(BENCH + 1);
    // Promising nothing lets the window engine run it too, one instant at a time.
    setup.promise();
    signal = setup.eventType("signal");
    clock = setup.eventType("clock");
    pin = setup.longField("pin");
    value = setup.longField("value");
    pins = setup.longArray("pins", lp -> lp == BENCH ? BITS + 1 : 2);
    output = setup.longState("output");
    expected = setup.longState("expected");
    right = setup.statistics(BENCH).counter("right");
    wrong = setup.statistics(BENCH).counter("wrong");
  }

  @Override
  public void start(Lp lp) {
    if (lp.id() == BENCH) {
      applyVector(lp);
    }
  }

  @Override
  public void handle(Lp lp, Event event) {
    if (event.is(clock)) {
      checkSum(lp);
      if (lp.now() < VECTORS * PERIOD) {
        applyVector(lp);
      }
      return;
    }
    pins.set(lp, (int) event.get(pin), event.get(value));
    if (lp.id() != BENCH) {
      evaluate(lp, lp.id() / GATES.size(), GATES.get(lp.id() % GATES.size()));
    }
  }

  private void applyVector(Lp lp) {
    int[] operands = {lp.random().nextInt(1 << BITS), lp.random().nextInt(1 << BITS)};
    expected.set(lp, operands[0] + operands[1]);
    for (int bit = 0; bit < BITS; bit++) {
      for (int side = 0; side < 2; side++) {
        drive(lp, 0, idOf(bit, Gate.HALF_SUM), side, operands[side] >> bit & 1);
        drive(lp, 0, idOf(bit, Gate.GENERATE), side, operands[side] >> bit & 1);
      }
    }
    lp.send(BENCH, PERIOD, clock);
  }

  private void checkSum(Lp lp) {
    long sum = 0;
    for (int bit = 0; bit < pins.size(lp); bit++) {
      sum |= pins.get(lp, bit) << bit;
    }
    (sum == expected.get(lp) ? right : wrong).increment(lp);
  }

  private void evaluate(Lp lp, int bit, Gate gate) {
    long level =
        switch (gate) {
          case HALF_SUM, SUM -> pins.get(lp, 0) ^ pins.get(lp, 1);
          case GENERATE, PROPAGATE -> pins.get(lp, 0) & pins.get(lp, 1);
          case CARRY -> pins.get(lp, 0) | pins.get(lp, 1);
        };
    if (level == output.get(lp)) {
      return;
    }
    output.set(lp, level);
    switch (gate) {
      case HALF_SUM -> driveSecondStage(lp, 1, bit, 0, level);
      case SUM -> drive(lp, 1, BENCH, bit, level);
      case GENERATE -> drive(lp, 0, idOf(bit, Gate.CARRY), 0, level);
      case PROPAGATE -> drive(lp, 0, idOf(bit, Gate.CARRY), 1, level);
      case CARRY -> driveSecondStage(lp, 0, bit + 1, 1, level);
    }
  }

  private void driveSecondStage(Lp lp, double delay, int bit, int input, long level) {
    if (bit == BITS) {
      drive(lp, delay, BENCH, BITS, level);
    } else {
      drive(lp, delay, idOf(bit, Gate.SUM), input, level);
      drive(lp, delay, idOf(bit, Gate.PROPAGATE), input, level);
    }
  }

  private void drive(Lp lp, double delay, int destination, int input, long level) {
    lp.send(destination, delay, signal).with(pin, input).with(value, level);
  }

  private static int idOf(int bit, Gate gate) {
    return bit * GATES.size() + gate.ordinal();
  }
}
