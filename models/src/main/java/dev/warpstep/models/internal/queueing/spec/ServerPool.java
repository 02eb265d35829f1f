package dev.warpstep.models.internal.queueing.spec;

import dev.warpstep.models.internal.queueing.check.Checks;
import dev.warpstep.models.internal.queueing.check.SpecException;
import dev.warpstep.models.internal.queueing.time.Burst;
import dev.warpstep.models.internal.queueing.time.Distribution;
import dev.warpstep.models.internal.queueing.time.LoadDependent;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Servers of several types, of which a job may need several. It is served for the mean of a time
 * from each type that it has. The oldest job for which enough servers are free goes first.
 *
 * @param needs the servers that a class's job takes; 1 by default
 */
public record ServerPool(List<Type> types, PerClass<Integer> needs, Assignment assignment) {
  /** Some equal servers. They cannot serve a class that has no time. */
  public record Type(String name, int servers, PerClass<Distribution> service) {
    public Type {
      Checks.between("the number of servers of a type", servers, 0, Servers.MOST);
      if (service
          .values()
          .anyMatch(time -> time instanceof LoadDependent || time instanceof Burst)) {
        throw new SpecException("a type of server cannot have bursts or load-dependent times");
      }
    }
  }

  /** Which of the free servers a job gets. */
  public enum Assignment {
    /** Those of the first type. */
    IN_ORDER,
    /** Likewise, but a type moves to the back when it is used. */
    IN_TURN,
    /** Likewise, but a type moves to the back when its last free server is taken. */
    LONGEST_IDLE,
    /** Those that can serve the fewest classes. */
    LEAST_FLEXIBLE,
    /** Those with the least mean time. */
    FASTEST,
    RANDOM
  }

  public ServerPool {
    needs.values().forEach(count -> Checks.positive("the servers that a job needs", count));
    if (types.stream().map(Type::name).distinct().count() < types.size()) {
      throw new SpecException("two types of server have the same name");
    }
  }

  public int servers() {
    return (int) Math.min(Integer.MAX_VALUE, types.stream().mapToLong(Type::servers).sum());
  }

  public int serversFor(String jobClass) {
    return types.stream()
        .filter(type -> type.service().get(jobClass).isPresent())
        .mapToInt(Type::servers)
        .sum();
  }

  public int needOf(String jobClass) {
    return needs.get(jobClass).orElse(1);
  }

  /** Returns each class's time on the first type that has one of its own for it. */
  public PerClass<Distribution> typicalService() {
    Map<String, Distribution> times = new LinkedHashMap<>();
    types.forEach(type -> type.service().byClass().forEach(times::putIfAbsent));
    return new PerClass<>(
        times, types.stream().flatMap(type -> type.service().others().stream()).findFirst());
  }
}
