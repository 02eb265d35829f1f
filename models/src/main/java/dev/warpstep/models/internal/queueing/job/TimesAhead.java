package dev.warpstep.models.internal.queueing.job;

import dev.warpstep.model.DoubleArray;
import dev.warpstep.model.LongArray;
import dev.warpstep.model.Lp;
import dev.warpstep.model.Promise;
import dev.warpstep.model.Setup;
import dev.warpstep.models.internal.clock.TimeGrid;
import dev.warpstep.models.internal.queueing.routing.ServicePoint;
import dev.warpstep.models.internal.queueing.routing.ServicePoints;
import dev.warpstep.models.internal.queueing.structure.LinkDelays;
import java.util.stream.IntStream;

/**
 * Gives each service point of a promising station a ring of times, drawn before their jobs come.
 */
public final class TimesAhead implements Times {
  private final ServicePoints servicePoints;
  private final int[] ringSizes;
  private final double[] leastFactors;
  private final Promise promise;
  private final DoubleArray rings;
  private final LongArray heads;

  public TimesAhead(Setup setup, ServicePoints servicePoints, LinkDelays lookahead, TimeGrid grid) {
    this.servicePoints = servicePoints;
    ringSizes = IntStream.range(0, servicePoints.lps()).map(lookahead::drawsAhead).toArray();
    leastFactors =
        IntStream.range(0, servicePoints.lps())
            .mapToDouble(lookahead::leastFactor)
            .map(grid::least)
            .toArray();
    promise = setup.promise();
    rings = setup.doubleArray("ahead.rings", lp -> servicePoints.at(lp).size() * ringSizes[lp]);
    heads =
        setup.longArray("ahead.heads", lp -> ringSizes[lp] > 1 ? servicePoints.at(lp).size() : 0);
  }

  @Override
  public void start(Lp lp) {
    int size = ringSizes[lp.id()];
    for (ServicePoint at : servicePoints.at(lp.id())) {
      for (int place = 0; place < size; place++) {
        rings.set(lp, at.index * size + place, at.time.draw(lp.random()));
      }
    }
  }

  @Override
  public double take(Lp lp, ServicePoint at) {
    double drawn = at.time.draw(lp.random());
    int size = ringSizes[at.lp];
    if (size == 0) {
      return drawn;
    }
    int head = 0;
    if (size > 1) {
      head = (int) heads.get(lp, at.index);
      heads.set(lp, at.index, (head + 1) % size);
    }
    double time = rings.get(lp, at.index * size + head);
    rings.set(lp, at.index * size + head, drawn);
    return time;
  }

  /** The next job to be sent on takes at least the least of the times drawn. */
  @Override
  public void promise(Lp lp, Node node) {
    if (ringSizes[lp.id()] == 0) {
      return;
    }
    double least = rings.get(lp, 0);
    for (int place = rings.size(lp) - 1; place > 0; place--) {
      least = Math.min(least, rings.get(lp, place));
    }
    least *= leastFactors[lp.id()];
    promise.notSoonerThan(lp, least);
    promise.notBefore(lp, node.earliestStart(lp) + least);
  }
}
