package dev.warpstep.models;

import dev.warpstep.model.Event;
import dev.warpstep.model.EventType;
import dev.warpstep.model.Level;
import dev.warpstep.model.LongField;
import dev.warpstep.model.LongState;
import dev.warpstep.model.Lp;
import dev.warpstep.model.Model;
import dev.warpstep.model.Promise;
import dev.warpstep.model.Setup;

/**
 * The Ising model on a square torus, with Glauber's dynamics in continuous time. Each LP is a spin
 * that reconsiders its direction at the ticks of its own Poisson clock. All spins start up.
 */
public final class Ising implements Model {
  private static final int NEIGHBOURS = 4;

  private final int side;
  private final double temperature;
  private final LongState spin;
  private final LongState neighbourSum;
  private final EventType tick;
  private final LongField change;
  private final Promise promise;
  private final Level magnetization;

  /** Reads the parameters and links each spin to its neighbours. */
  public Ising(Setup setup) {
    side = setup.parameter("side", "spins along an edge").atLeast(3).atMost(1024).asInt(32);
    temperature =
        setup
            .parameter("temperature", "in units of the coupling; order ends at 2.269")
            .above(0)
            .asDouble(2);
    spin = setup.longState("spin");
    neighbourSum = setup.longState("neighbourSum");
    tick = setup.eventType("tick");
    change = setup.longField("change");
    promise = setup.promise();
    magnetization = setup.statistics().level("magnetization");
    setup.lps(side * side);
    setup.defaultEnd(1000);
    for (int site = 0; site < side * side; site++) {
      for (int neighbour : neighbours(site)) {
        setup.link(site, neighbour);
      }
    }
  }

  @Override
  public void start(Lp lp) {
    addToSpin(lp, 1);
    neighbourSum.set(lp, NEIGHBOURS);
    scheduleTick(lp);
  }

  @Override
  public void handle(Lp lp, Event event) {
    if (!event.is(tick)) {
      neighbourSum.add(lp, event.get(change));
      return;
    }
    double flipEnergy = 2.0 * spin.get(lp) * neighbourSum.get(lp);
    if (lp.random().chance(1 / (1 + StrictMath.exp(flipEnergy / temperature)))) {
      flip(lp);
    }
    scheduleTick(lp);
  }

  private void flip(Lp lp) {
    long difference = -2 * spin.get(lp);
    addToSpin(lp, difference);
    for (int neighbour : neighbours(lp.id())) {
      lp.send(neighbour, 0).with(change, difference);
    }
  }

  private void addToSpin(Lp lp, long difference) {
    spin.add(lp, difference);
    magnetization.add(lp, (double) difference / (side * side));
  }

  /** A spin flips only at its ticks, whatever its neighbours do, and that is its lookahead. */
  private void scheduleTick(Lp lp) {
    double time = lp.now() + lp.random().exponential(1);
    lp.sendAt(lp.id(), time, tick);
    promise.notBefore(lp, time);
  }

  private int[] neighbours(int site) {
    int row = site / side;
    int column = site % side;
    return new int[] {
      site(row - 1, column), site(row + 1, column), site(row, column - 1), site(row, column + 1)
    };
  }

  private int site(int row, int column) {
    return Math.floorMod(row, side) * side + Math.floorMod(column, side);
  }
}
