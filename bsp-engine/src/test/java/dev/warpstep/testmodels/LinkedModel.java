package dev.warpstep.testmodels;

import dev.warpstep.model.Event;
import dev.warpstep.model.EventType;
import dev.warpstep.model.LongState;
import dev.warpstep.model.Lp;
import dev.warpstep.model.Model;
import dev.warpstep.model.Promise;
import dev.warpstep.model.RandomStream;
import dev.warpstep.model.Setup;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Jobs on a random sparse graph whose links have very different least delays. Some LPs are sources
 * with long pauses, and most are idle for much of the time, which is where lookahead must travel.
 */
public final class LinkedModel implements Model {
  private static final double[] LEAST_DELAYS = {0.01, 0.1, 1.0 / 3, 0.7, 1, 5};

  private record Way(int target, double leastDelay) {}

  private final List<List<Way>> ways = new ArrayList<>();
  private final double[] pauses;
  private final double survival;
  private final EventType release;
  private final LongState history;
  private final Promise promise;

  public LinkedModel(Setup setup, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int lps = random.nextInt(2, 12);
    setup.lps(lps);
    release = setup.eventType("release");
    history = setup.longState("history");
    promise = random.nextInt(4) == 0 ? setup.promise() : null;
    survival = random.nextDouble(0.5, 0.97);
    pauses = random.doubles(lps).map(draw -> draw < 0.25 ? 1 + 100 * draw : 0).toArray();
    pauses[0] = 20;
    for (int lp = 0; lp < lps; lp++) {
      ways.add(new ArrayList<>());
      for (int left = 1 + random.nextInt(5) / 3; left > 0; left--) {
        int target = random.nextBoolean() ? (lp + 1) % lps : random.nextInt(lps);
        boolean free = promise != null && random.nextInt(4) == 0;
        Way way = new Way(target, free ? 0 : LEAST_DELAYS[random.nextInt(LEAST_DELAYS.length)]);
        setup.link(lp, target).lookahead(way.leastDelay());
        ways.get(lp).add(way);
      }
    }
  }

  @Override
  public void start(Lp lp) {
    if (pauses[lp.id()] > 0) {
      lp.send(lp.id(), 0, release);
    }
  }

  @Override
  public void handle(Lp lp, Event event) {
    RandomStream random = lp.random();
    history.set(lp, 31 * history.get(lp) + event.sender());
    if (event.is(release)) {
      lp.send(lp.id(), pauses[lp.id()], release);
    }
    if (random.chance(survival)) {
      Way way = ways.get(lp.id()).get(random.nextInt(ways.get(lp.id()).size()));
      double least = Math.max(way.leastDelay(), promise == null ? 0 : 0.05);
      lp.send(way.target(), least + (random.chance(0.7) ? 0 : random.exponential(2)));
    }
    if (promise != null) {
      promise.notSoonerThan(lp, 0.05);
    }
  }
}
