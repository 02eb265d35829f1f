package dev.warpstep.models.internal.queueing.jmt;

import static dev.warpstep.models.internal.queueing.jmt.JmtSketch.RANDOM;
import static dev.warpstep.models.internal.queueing.jmt.JmtSketch.STRATEGIES;
import static dev.warpstep.models.internal.queueing.jmt.JmtSketch.array;
import static dev.warpstep.models.internal.queueing.jmt.JmtSketch.chances;
import static dev.warpstep.models.internal.queueing.jmt.JmtSketch.exponential;
import static dev.warpstep.models.internal.queueing.jmt.JmtSketch.list;
import static dev.warpstep.models.internal.queueing.jmt.JmtSketch.named;
import static dev.warpstep.models.internal.queueing.jmt.JmtSketch.object;
import static dev.warpstep.models.internal.queueing.jmt.JmtSketch.rate;
import static dev.warpstep.models.internal.queueing.jmt.JmtSketch.routing;
import static dev.warpstep.models.internal.queueing.jmt.JmtSketch.section;
import static dev.warpstep.models.internal.queueing.jmt.JmtSketch.time;
import static dev.warpstep.models.internal.queueing.jmt.JmtSketch.value;

import java.util.function.Supplier;

/** A small model for each of JMT's features. */
enum JmtModel {
  SHORTEST_QUEUE(() -> balanced(routing("ShortestQueueLengthRoutingStrategy"))),
  SHORTEST_RESPONSE_TIME(() -> balanced(routing("ShortestResponseTimeRoutingStrategy"))),
  FASTEST_SERVICE(() -> balanced(routing("FastestServiceRoutingStrategy"))),
  LEAST_UTILIZATION(() -> balanced(routing("LeastUtilizationRoutingStrategy"))),
  POWER_OF_K_WITH_MEMORY(() -> balanced(routing("PowerOfKRoutingStrategy", value(2), value(true)))),
  WEIGHTED_ROUND_ROBIN(
      () ->
          balanced(
              routing(
                  "WeightedRoundRobinStrategy",
                  array(Types.WEIGHT, weight("a", 1), weight("b", 3), weight("c", 2))))),
  LOAD_DEPENDENT_ROUTING(JmtModel::routedByLoad),
  LOAD_DEPENDENT_SERVICE(
      () ->
          new JmtSketch("c")
              .open("q", rate(1))
              .queue("q out", 1, byLoad("1.5", "2/n"))
              .measuring("Response Time/q", "Utilization/q")),
  BALKING(
      () ->
          impatient(
              object(Types.IMPATIENCE + "Balking", byLoad("0.25", "0.75"), value(false)),
              "Balking Rate/q")),
  RENEGING(
      () -> impatient(object(Types.IMPATIENCE + "Reneging", exponential(0.5)), "Reneging Rate/q")),
  WAITING_QUEUE(() -> full("waiting queue", "Queue Time/q", "Response Time/q")),
  RETRIAL(() -> full("retrial", "Retrial Rate/q", "Retrial Orbit Size/q")),
  RANDOM_TASKS(
      () ->
          forked(
              -1,
              fork(
                  "ProbabilitiesFork",
                  array(Types.FORKS + "OutPath", path("a", 1), path("b", 0.5))),
              join("NormalJoin", value(-1)))),
  RANDOM_LINKS(
      () ->
          forked(-1, fork("CombFork", chances("1", 0.7, "2", 0.3)), join("NormalJoin", value(-1)))),
  QUORUM(() -> forked(-1, byClass(), join("PartialJoin", value(2)))),
  GUARD(() -> forked(-1, byClass(), join("GuardJoin", list("c", "d"), list("1", "1")))),
  LIMITED_FORK(() -> forked(2, byClass(), join("NormalJoin", value(-1)))),
  SEMAPHORE_AND_SCALER(JmtModel::scaled),
  REGION(JmtModel::region),
  PLACES_AND_MODES(JmtModel::net),
  VISITS(JmtModel::visits);

  private static final class Types {
    static final String WEIGHT = STRATEGIES + "RoutingStrategies.WeightEntry";
    static final String IMPATIENCE = STRATEGIES + "ImpatienceStrategies.";
    static final String FORKS = STRATEGIES + "ForkStrategies.";
    static final String MATRIX = STRATEGIES + "TransitionUtilities.TransitionMatrix";
  }

  private final Supplier<JmtSketch> sketch;

  JmtModel(Supplier<JmtSketch> sketch) {
    this.sketch = sketch;
  }

  String xml() {
    return sketch.get().xml();
  }

  private static String weight(String node, int weight) {
    return object(Types.WEIGHT, value(node), value(weight));
  }

  private static JmtSketch balanced(String routing) {
    return new JmtSketch("c")
        .openBy(routing, "a b c", rate(3))
        .queue("a out", 1, rate(1.5))
        .queue("b out", 1, rate(3))
        .queue("c out", 2, rate(1))
        .measuring("System Response Time", "Throughput/a", "Number of Customers/b");
  }

  private static JmtSketch routedByLoad() {
    String range = STRATEGIES + "RoutingStrategies.LoadDependentRoutingParameter";
    JmtSketch sketch = new JmtSketch("c").open("q", rate(0.7));
    String routing =
        routing(
            "LoadDependentRoutingStrategy",
            array(
                range,
                object(range, value(1), chances("d", 1.0)),
                object(range, value(3), chances("d", 0.2, "out", 0.8))));
    return sketch
        .node("q d out", sketch.line(), sketch.server(1, rate(1)), sketch.router(routing))
        .delay("d out", rate(1))
        .measuring("Throughput/d");
  }

  /** Takes the formulas from 1 job and from 3 on. */
  private static String byLoad(String few, String many) {
    String range = STRATEGIES + "ServiceStrategies.LDParameter";
    return object(
        STRATEGIES + "ServiceStrategies.LoadDependentStrategy",
        array(
            range,
            object(range, value(1), exponential(1), value(few)),
            object(range, value(3), exponential(1), value(many))));
  }

  private static JmtSketch impatient(String kind, String measure) {
    JmtSketch sketch = new JmtSketch("c").open("q", rate(1.2));
    String line =
        sketch.line(
            -1,
            "drop",
            "",
            named("Impatience", sketch.byClass(Types.IMPATIENCE + "Impatience", kind)));
    return sketch
        .node("q out", line, sketch.server(1, rate(1)), sketch.router())
        .measuring(measure, "Throughput/q", "Response Time/q");
  }

  private static JmtSketch full(String rule, String... measures) {
    JmtSketch sketch = new JmtSketch("c").open("q", rate(0.6));
    String line = sketch.line(2, rule, named("retrialDistributions", sketch.times(rate(2))), "");
    return sketch
        .node("q out", line, sketch.server(1, rate(1)), sketch.router())
        .measuring(measures)
        .measuring("System Response Time");
  }

  private static String fork(String kind, String argument) {
    return object(Types.FORKS + kind, argument);
  }

  private static String path(String node, double chance) {
    return object(
        Types.FORKS + "OutPath",
        object(RANDOM + "EmpiricalEntry", value(node), value(chance)),
        chances("1", 0.5, "2", 0.5));
  }

  private static String byClass() {
    String tasks = Types.FORKS + "ClassJobNum";
    return fork(
        "MultiBranchClassSwitchFork",
        array(
            tasks,
            object(tasks, value("a"), list("c", "d"), list("1", "1")),
            object(tasks, value("b"), list("c", "d"), list("0", "1"))));
  }

  private static String join(String kind, String... arguments) {
    return object(STRATEGIES + "JoinStrategies." + kind, arguments);
  }

  private static String forkSection(
      JmtSketch sketch, int room, boolean simplified, String strategy) {
    return section(
        "Fork",
        named("jobsPerLink", value(2)),
        named("block", value(room)),
        named("isSimplifiedFork", value(simplified)),
        named("ForkStrategy", sketch.byClass(STRATEGIES + "ForkStrategy", strategy)));
  }

  private static String joinSection(JmtSketch sketch, String strategy) {
    return section(
        "Join", named("JoinStrategy", sketch.byClass(STRATEGIES + "JoinStrategy", strategy)));
  }

  private static JmtSketch forked(int room, String fork, String join) {
    JmtSketch sketch = new JmtSketch("c", "d").open("f", rate(0.5), rate(0));
    return sketch
        .node(
            "f a b",
            sketch.line(),
            section("ServiceTunnel"),
            forkSection(sketch, room, false, fork))
        .queue("a j", 1, rate(2), rate(4))
        .queue("b j", 1, rate(1.5))
        .node("j out", joinSection(sketch, join), section("ServiceTunnel"), sketch.router())
        .measuring(
            "System Response Time",
            "Response Time/a/c",
            "Number of Customers/j",
            "Fork Join Response Time/f",
            "Fork Join Number of Customers/f",
            "Throughput/j/c");
  }

  private static JmtSketch scaled() {
    JmtSketch sketch = new JmtSketch("c").open("f", rate(0.4));
    String fork = forkSection(sketch, -1, true, fork("CombFork", chances("1", 1.0)));
    String join = joinSection(sketch, join("NormalJoin", value(-1)));
    String threshold =
        sketch.byClass(
            STRATEGIES + "SemaphoreStrategy",
            object(STRATEGIES + "SemaphoreStrategies.NormalSemaphore", value(3)));
    return sketch
        .node("f a b", sketch.line(), section("ServiceTunnel"), fork)
        .delay("a s", rate(1))
        .delay("b s", rate(2))
        .node(
            "s q",
            section("Semaphore", named("SemaphoreStrategy", threshold)),
            section("ServiceTunnel"),
            sketch.router())
        .queue("q x", 1, rate(5))
        .node("x e", join, section("ServiceTunnel"), fork)
        .delay("e j", rate(1))
        .node("j out", join, section("ServiceTunnel"), sketch.router())
        .measuring(
            "System Response Time",
            "Number of Customers/s",
            "Response Time/q",
            "Number of Customers/x");
  }

  private static JmtSketch region() {
    return new JmtSketch("c", "d")
        .open("a", rate(0.8), rate(0.6))
        .delay("a b", rate(1))
        .queue("b out", 1, rate(3))
        .with(
            """
            <blockingRegion name="region" type="default"><regionNode nodeName="a"/><regionNode nodeName="b"/>
            <globalConstraint maxJobs="4"/><globalMemoryConstraint maxMemory="-1"/>
            <classConstraint jobClass="c" maxJobsPerClass="-1"/><classConstraint jobClass="d" maxJobsPerClass="-1"/>
            <classMemoryConstraint jobClass="c" maxMemoryPerClass="-1"/><classMemoryConstraint jobClass="d" maxMemoryPerClass="5"/>
            <dropRules dropThisClass="false" jobClass="c"/><dropRules dropThisClass="true" jobClass="d"/>
            <classWeight jobClass="c" weight="1"/><classWeight jobClass="d" weight="1"/>
            <classSize jobClass="c" size="1"/><classSize jobClass="d" size="2"/></blockingRegion>
            """)
        .measuring(
            "Number of Customers/region",
            "Response Time/region/c",
            "Queue Time/region/c",
            "Drop Rate/region",
            "FCR Memory Occupation/region",
            "System Drop Rate");
  }

  private static String arcs(JmtSketch sketch, String node, int jobs) {
    String vector = STRATEGIES + "TransitionUtilities.TransitionVector";
    return object(
        Types.MATRIX,
        array(
            vector, object(vector, value(node), sketch.byClass("java.lang.Integer", value(jobs)))));
  }

  /** One mode serves pairs with two servers. The other serves one job, unless three wait. */
  private static JmtSketch net() {
    JmtSketch sketch = new JmtSketch("c").open("p", rate(1.5));
    String storage =
        section(
            "Storage",
            named("totalCapacity", value(6)),
            named("capacities", sketch.byClass("java.lang.Integer", value(-1))),
            named("dropRules", sketch.byClass("java.lang.String", value("drop"))),
            named("getStrategy", object(STRATEGIES + "QueueGetStrategies.FCFSstrategy")),
            named("putStrategies", sketch.fcfs()));
    String uniform =
        time(object(RANDOM + "Uniform") + object(RANDOM + "UniformPar", value(0.5), value(2.5)));
    return sketch
        .node("p t", storage, section("ServiceTunnel"), section("Linkage"))
        .node(
            "t q",
            section(
                "Enabling",
                named(
                    "enablingConditions",
                    array(Types.MATRIX, arcs(sketch, "p", 2), arcs(sketch, "p", 1))),
                named(
                    "inhibitingConditions",
                    array(Types.MATRIX, arcs(sketch, "p", 0), arcs(sketch, "p", 3)))),
            section(
                "Timing",
                named("modeNames", list("pair", "single")),
                named("numbersOfServers", list(2, 1)),
                named("timingStrategies", array(STRATEGIES + "ServiceStrategy", uniform, rate(1))),
                named("firingPriorities", list(-1, -1)),
                named("firingWeights", list(1.0, 1.0))),
            section(
                "Firing",
                named(
                    "firingOutcomes",
                    array(Types.MATRIX, arcs(sketch, "q", 1), arcs(sketch, "q", 1)))))
        .queue("q out", 1, rate(2))
        .measuring(
            "Number of Customers/p",
            "Drop Rate/p",
            "Firing Throughput/t/pair",
            "Throughput/t",
            "System Response Time",
            "System Number of Customers");
  }

  /** An open and a closed class each visit a queue more than once. */
  private static JmtSketch visits() {
    JmtSketch sketch = new JmtSketch("c", "d@think=2").open("q", rate(0.4), rate(0));
    String routings =
        sketch.router(
            routing("EmpiricalStrategy", chances("q", 0.5, "out", 0.5)),
            routing("EmpiricalStrategy", chances("q", 0.75, "think", 0.25)));
    return sketch
        .node("q q think out", sketch.line(), sketch.server(1, rate(4)), routings)
        .delay("think q", rate(0.5))
        .preloading("think", "d", 2)
        .measuring(
            "Residence Time/q/c",
            "Residence Time/q/d",
            "Residence Time/q",
            "System Power",
            "System Power//d",
            "Response Time per Sink/out",
            "System Throughput");
  }
}
