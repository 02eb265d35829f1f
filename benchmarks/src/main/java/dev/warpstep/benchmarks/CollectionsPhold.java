package dev.warpstep.benchmarks;

import dev.warpstep.model.DoubleMap;
import dev.warpstep.model.LongPriorityQueue;
import dev.warpstep.model.LongSet;
import dev.warpstep.model.LpKind;
import dev.warpstep.model.Model;
import dev.warpstep.model.Setup;
import java.util.stream.IntStream;

/** PHOLD whose every event goes through each collection of numbers. */
public final class CollectionsPhold implements Model {
  private static final int LPS = 1024;
  private static final int SIZE = 16;

  /** Has no parameters. */
  public CollectionsPhold(Setup setup) {
    setup.lookahead(0.1);
    LpKind node = setup.kind("node", LPS);
    LongSet recent = node.longSet("recent");
    DoubleMap lastHeard = node.doubleMap("lastHeard");
    LongPriorityQueue best = node.longPriorityQueue("best");
    node.onStart(
        lp ->
            IntStream.range(0, SIZE).forEach(token -> lp.send(lp.id(), lp.random().nextDouble())));
    node.on(
        (lp, event) -> {
          recent.add(lp, event.sender());
          lastHeard.put(lp, event.sender(), lp.now());
          best.add(lp, lp.random().nextDouble(), event.sender());
          if (best.size(lp) > SIZE) {
            best.removeFirst(lp);
          }
          if (recent.size(lp) > SIZE) {
            lastHeard.remove(lp, recent.firstKey(lp));
            recent.remove(lp, recent.firstKey(lp));
          }
          lp.send(lp.random().nextInt(LPS), 0.1 + lp.random().exponential(0.9));
        });
  }
}
