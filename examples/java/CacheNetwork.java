import dev.warpstep.model.*;

/** A binary tree of LRU caches. Users ask the leaves, and a miss goes up towards the origin. */
public final class CacheNetwork implements Model {
  public CacheNetwork(Setup setup) {
    int levels = setup.parameter("levels", "levels of caches").atLeast(1).atMost(20).asInt(6);
    int size = setup.parameter("size", "items in a cache").atLeast(1).asInt(100);
    int items = setup.parameter("items", "items at the origin").atLeast(1).asInt(10_000);
    Zipf popularity = new Zipf(items, setup.parameter("skew", "Zipf's exponent").asDouble(0.8));
    double hop = 0.01;
    setup.steadyState();
    setup.defaultEnd(20_000);
    setup.lookahead(hop);

    LpKind cache = setup.kind("cache", (1 << levels) - 1);
    LongSet held = cache.longSet("held"); // the least recently used comes first
    EventType user = setup.eventType("user");
    EventType request = setup.eventType("request");
    LongField item = setup.longField("item");
    LongField hops = setup.longField("hops");
    Tally hitRatio = setup.statistics().tally("hitRatio");
    Tally distance = setup.statistics().tally("distance");

    cache.onStart(lp -> {
      if (lp.id() >= cache.count() / 2) lp.schedule(lp.random().exponential(1), user);
    });
    cache.on(user, (lp, event) -> {
      lp.schedule(0, request).with(item, popularity.draw(lp.random()));
      lp.schedule(lp.random().exponential(1), user);
    });
    cache.on(request, (lp, event) -> {
      boolean hit = held.remove(lp, event.get(item));
      held.add(lp, event.get(item));
      if (held.size(lp) > size) held.remove(lp, held.firstKey(lp));
      if (hit || lp.id() == 0) {
        hitRatio.observe(lp, hit ? 1 : 0);
        distance.observe(lp, event.get(hops) + (hit ? 0 : 1));
      } else {
        int parent = (lp.id() - 1) / 2;
        lp.send(parent, hop, request).with(item, event.get(item)).with(hops, event.get(hops) + 1);
      }
    });
  }
}
