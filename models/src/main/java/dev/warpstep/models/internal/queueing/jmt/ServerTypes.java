package dev.warpstep.models.internal.queueing.jmt;

import dev.warpstep.models.internal.input.Text;
import dev.warpstep.models.internal.queueing.spec.JobClass;
import dev.warpstep.models.internal.queueing.spec.PerClass;
import dev.warpstep.models.internal.queueing.spec.ServerPool;
import dev.warpstep.models.internal.queueing.time.Distribution;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Reads the types of a queue's servers, and how many of them a job needs. */
final class ServerTypes {
  private static final Map<String, ServerPool.Assignment> POLICIES =
      Map.of(
          "Order", ServerPool.Assignment.IN_ORDER,
          "Fairness", ServerPool.Assignment.IN_TURN,
          "ALIS", ServerPool.Assignment.LONGEST_IDLE,
          "ALFS", ServerPool.Assignment.LEAST_FLEXIBLE,
          "FSF", ServerPool.Assignment.FASTEST,
          "RAIS", ServerPool.Assignment.RANDOM);

  private ServerTypes() {}

  /** Returns nothing if the servers are all alike, and each job needs one. */
  static Optional<ServerPool> read(Node node, Section section, Parameter strategies, int servers) {
    List<Parameter> names = section.take("serverNames").map(Parameter::items).orElse(List.of());
    Optional<Parameter> counts = section.take("serversPerServerType");
    Optional<Parameter> suitable = section.take("serverCompatibilities");
    Optional<Parameter> policy = section.take("schedulingPolicy");
    PerClass<Integer> needs =
        section
            .take("classParallelism")
            .filter(all -> !all.items().isEmpty())
            .map(all -> all.eachClass(Parameter::whole))
            .orElse(PerClass.none());
    if (names.size() <= 1
        && needs.values().allMatch(need -> need == 1)
        && counts.stream().allMatch(types -> types.all(type -> type.whole() == servers))
        && suitable.stream().allMatch(types -> types.all(type -> type.all(Parameter::isTrue)))) {
      return Optional.empty();
    } else if (names.isEmpty()) {
      return Optional.of(
          new ServerPool(
              List.of(new ServerPool.Type("servers", servers, Times.service(strategies))),
              needs,
              ServerPool.Assignment.IN_ORDER));
    }
    List<ServerPool.Type> types = new ArrayList<>();
    for (Parameter name : names) {
      int type = types.size();
      types.add(
          new ServerPool.Type(
              name.text().replace(node.name() + " - ", ""),
              required(counts, name).arguments(names.size()).get(type).whole(),
              times(strategies, type, required(suitable, name).arguments(names.size()).get(type))));
    }
    return Optional.of(
        new ServerPool(
            types,
            needs,
            policy.map(ServerTypes::assignment).orElse(ServerPool.Assignment.IN_ORDER)));
  }

  private static Parameter required(Optional<Parameter> setting, Parameter name) {
    return setting.orElseThrow(
        () -> name.fault("names types of server, but does not describe them"));
  }

  /** The times stand type by type and in the order of the classes, or once for all types. */
  private static PerClass<Distribution> times(Parameter strategies, int type, Parameter suitable) {
    List<JobClass> classes = strategies.node().outline().classes();
    List<Parameter> all =
        strategies.items().size() % classes.size() == 0 && !strategies.items().isEmpty()
            ? strategies.items()
            : strategies.arguments(classes.size());
    return PerClass.of(
        suitable.perClass(
            (jobClass, serves) ->
                serves.isTrue()
                    ? Times.time(
                        all.get((type * classes.size() + classes.indexOf(jobClass)) % all.size()))
                    : Optional.empty()));
  }

  private static ServerPool.Assignment assignment(Parameter policy) {
    return Optional.ofNullable(POLICIES.get(policy.text().replaceFirst("\\s.*", "")))
        .orElseThrow(
            () -> policy.unsupported("the assignment of servers " + Text.quote(policy.text())));
  }
}
