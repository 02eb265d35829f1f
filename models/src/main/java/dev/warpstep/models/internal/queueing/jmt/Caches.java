package dev.warpstep.models.internal.queueing.jmt;

import dev.warpstep.models.internal.queueing.spec.Cache;
import dev.warpstep.models.internal.queueing.spec.PerClass;
import dev.warpstep.models.internal.queueing.spec.Routing;
import java.util.List;

/** Reads a Cache section, in which a class that misses turns into the one that it names. */
final class Caches {
  private Caches() {}

  static Cache read(Node node, Section section, PerClass<Routing> routing) {
    int items = section.takeRequired("maxItems").whole();
    return new Cache(
        node.name(),
        section.takeRequired("cacheCapacity").whole(),
        replacement(section.takeRequired("replacePolicy")),
        PerClass.of(
            section
                .takeRequired("popularity")
                .perClass(
                    (jobClass, popularity) ->
                        node.outline()
                            .definitionOf(jobClass)
                            .attribute("cacheMissClass")
                            .filter(onMiss -> !onMiss.isBlank())
                            .map(onMiss -> requests(popularity, items, onMiss.strip())))),
        routing);
  }

  private static Cache.Replacement replacement(Parameter policy) {
    return switch (policy.type()) {
      case "FIFOCache" -> Cache.Replacement.FIFO;
      case "LRUCache" -> Cache.Replacement.LRU;
      case "RandomCache" -> Cache.Replacement.RANDOM;
      default -> throw policy.unsupportedType("replacement policy");
    };
  }

  private static Cache.Requests requests(Parameter popularity, int mostItems, String onMiss) {
    if (!popularity.type().equals("Zipf")) {
      throw popularity.unsupportedType("popularity");
    }
    List<Parameter> values = popularity.arguments(2);
    if (values.get(1).whole() > mostItems) {
      throw popularity.fault("asks for more items than the " + mostItems + " that there are");
    }
    return new Cache.Requests(values.get(1).whole(), values.get(0).number(), onMiss);
  }
}
