package dev.warpstep.analysis.internal.papers.wang;

/** The dissertation's networks, in the network format. */
final class Networks {
  /** The rate of service of the multiplexers and the datagram networks. */
  static final double SERVICE_RATE = 100;

  /** The metric of the queue that is watched in a multiplexer or the virtual circuit. */
  static final String LENGTH = "q.population";

  static final String VIRTUAL_CIRCUIT =
      """
      version: 1
      stations:
        sender: {service: {erlang: {phases: 2, rate: 1}}, jobs: 5, to: hop1}
        hop1: {service: {erlang: {phases: 2, rate: 1}}, jobs: 5, to: q}
        q: {service: {erlang: {phases: 2, rate: 0.8}}, jobs: 5, to: hop3}
        hop3: {service: {erlang: {phases: 2, rate: 1}}, jobs: 5, to: sender}
      """;

  static final String CENTRAL_SERVER =
      """
      version: 1
      classes:
        job: {length: {exponential: 0.01}}
      stations:
        cpu: {service: 1, jobs: 1, to: {cpu: 1/3, disk1: 1/3, disk2: 1/3}}
        disk: {parallel: 2, service: 1, jobs: 1, to: cpu}
      """;

  private static final String OPEN =
      """
      version: 1
      stations:
        in: {arrivals: %s, to: q}
        q: {%sservice: %s, capacity: %s, to: out}
        out: sink
      """;

  private Networks() {}

  /** Returns one loss queue named q, whose kind is such as "M/D" or "Γ(2)/Γ(2)". */
  static String queue(String kind, double load, int capacity) {
    int slash = kind.indexOf('/');
    return OPEN.formatted(
        time(kind.substring(0, slash), load * SERVICE_RATE),
        "",
        time(kind.substring(slash + 1), SERVICE_RATE),
        capacity);
  }

  /** Returns the fork, merge or tandem of the seven M/M/1/10 queues q1 to q7. */
  static String datagram(String shape) {
    String generator =
        switch (shape) {
          case "fork" -> "tree: {levels: 3, branches: 2}, ";
          case "merge" -> "mergeTree: {levels: 3, branches: 2}, ";
          default -> "tandem: 7, ";
        };
    int entrances = shape.equals("merge") ? 4 : 1;
    return OPEN.formatted(
        time("M", entrances * SERVICE_RATE), generator, time("M", SERVICE_RATE), 10);
  }

  private static String time(String letter, double rate) {
    return switch (letter) {
      case "M" -> "{exponential: {rate: " + rate + "}}";
      case "D" -> "{deterministic: {rate: " + rate + "}}";
      default -> "{erlang: {phases: 2, rate: " + rate + "}}";
    };
  }
}
