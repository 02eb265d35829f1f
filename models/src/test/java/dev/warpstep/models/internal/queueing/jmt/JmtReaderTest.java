package dev.warpstep.models.internal.queueing.jmt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.warpstep.InvalidInputException;
import dev.warpstep.models.internal.input.MemoryFile;
import dev.warpstep.models.internal.queueing.network.Network;
import dev.warpstep.models.internal.queueing.spec.Capacity;
import dev.warpstep.models.internal.queueing.spec.Discipline;
import dev.warpstep.models.internal.queueing.spec.InitialJobs;
import dev.warpstep.models.internal.queueing.spec.JobClass;
import dev.warpstep.models.internal.queueing.spec.Route;
import dev.warpstep.models.internal.queueing.spec.Routing;
import dev.warpstep.models.internal.queueing.spec.Station;
import dev.warpstep.models.internal.queueing.time.Distribution;
import dev.warpstep.models.internal.queueing.time.MarkovArrivals;
import dev.warpstep.testing.SharedFiles;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Edits the example as a user would in JMT, and looks at what the reader makes of it. */
class JmtReaderTest {
  static final Path EXAMPLE =
      Path.of(System.getProperty("warpstep.root"), "examples/queueing/repair-shop.jsimg");
  private static final String SERVER = "<section className=\"Server\">";
  private static final String LAST_ROUTING =
      "(?s)(Mechanic\">.*)<subParameter classPath=\"[\\w.]*RandomStrategy\"[^>]*>";

  static Stream<Arguments> distributions() {
    return Stream.of(
        Arguments.of("Exponential", "4", new Distribution.Exponential(0.25)),
        Arguments.of("DeterministicDistr", "3", new Distribution.Deterministic(3)),
        Arguments.of("Uniform", "1 3", new Distribution.Uniform(1, 3)),
        Arguments.of("Erlang", "0.5 3", new Distribution.Gamma(3, 2)),
        Arguments.of("GammaDistr", "3 0.5", new Distribution.Gamma(3, 0.5)),
        Arguments.of("Lognormal", "-1 2", new Distribution.Lognormal(-1, 2)),
        Arguments.of("Weibull", "5 2", new Distribution.Weibull(2, 5)),
        Arguments.of("Normal", "3 2", new Distribution.Normal(3, 2)),
        Arguments.of(
            "MMPP2Distr",
            "1 2 3 4",
            MarkovArrivals.modulatedPoisson(List.of(1.0, 2.0), List.of(3.0, 4.0))),
        Arguments.of("Pareto", "3 2", new Distribution.Pareto(3, 2)),
        Arguments.of(
            "HyperExp",
            "0.25 2 4",
            new Distribution.Hyperexponential(List.of(0.25, 0.75), List.of(0.5, 0.25))),
        Arguments.of(
            "CoxianDistr",
            "4 0.5 0.875",
            new Distribution.Coxian(List.of(0.25, 2.0), List.of(0.125))));
  }

  @ParameterizedTest
  @MethodSource("distributions")
  void timesFollowTheConventionsOfJmt(String family, String values, Distribution expected) {
    String time =
        "<subParameter classPath='" + family + "'/>" + object("Par", values(values.split(" ")));
    String edited =
        example()
            .replaceFirst(
                "(?s)<subParameter classPath=\"[\\w.]*Erlang\".*?name=\"r\">.*?</subParameter>\\s*</subParameter>",
                time);

    assertThat(mechanic(edited).service().get("Bicycle")).contains(expected);
  }

  @ParameterizedTest
  @CsvSource({
    "TailStrategy, FCFS",
    "HeadStrategy, LCFS",
    "RandStrategy, RANDOM",
    "TailStrategyPriority, PRIORITY",
    "HeadStrategyPriority, PRIORITY_LCFS",
    "RandStrategyPriority, PRIORITY_RANDOM",
    "SJFStrategy, SJF",
    "LEPTStrategyPriority, PRIORITY_LEPT",
    "LCFSPRStrategy, PREEMPTIVE_LCFS",
    "FCFSPRStrategyPriority, PREEMPTIVE_PRIORITY"
  })
  void whereArrivalsArePutGivesTheDiscipline(String strategy, Discipline expected) {
    assertThat(mechanic(example().replace("TailStrategy", strategy)).discipline())
        .isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource({"drop, DROP", "BAS blocking, STALL", "waiting queue, WAIT"})
  void aFiniteQueueDropsOrBlocks(String rule, Capacity.WhenFull expected) {
    assertThat(mechanic(withRoomForFive(rule)).capacity()).isEqualTo(new Capacity(5, expected));
  }

  @Test
  void aDropRuleCountsOnlyWhereItCanApply() {
    assertRefused(
        withRoomForFive("retrial"), "'Mechanic' has no time to retry for class 'Bicycle'");
    assertRefused(withRoomForFive("bounce"), "node 'Mechanic' uses the drop rule 'bounce'");
    assertThat(read(example().replace(">drop<", ">retrial<")).stations())
        .noneMatch(station -> station.capacity().retries());
    assertThat(read(example().replace(">drop<", ">bounce<"))).isEqualTo(read(example()));
  }

  @Test
  void prioritiesAndRoundRobinCarryOver() {
    Network network =
        read(
            example()
                .replace("priority=\"0\"", "priority='7'")
                .replace("RandomStrategy", "RoundRobinStrategy"));

    assertThat(network.classes()).containsExactly(JobClass.open("Bicycle").withPriority(7));
    assertThat(network.stations().get(1).routing().get("Bicycle"))
        .contains(new Routing.RoundRobin(List.of(new Route("Street"))));
  }

  @ParameterizedTest
  @CsvSource({
    "closed_1class_2stat, size, 3, node 'Delay 1' uses a finite capacity",
    "oqn_cs_routing, Impatience, Reneging, node 'Queue 1' uses the kind of impatience"
  })
  void aFeatureIsRefusedOnceItIsSwitchedOn(
      String name, String parameter, String value, String message) throws IOException {
    String before = "(name=\"" + parameter + "\">\\s*<value>)[^<]*";

    assertRefused(sample(name).replaceFirst(before, "$1" + value), message);
  }

  @Test
  void classesMustShareTheirOrderOfService() throws IOException {
    assertRefused(
        sample("lcfs").replaceFirst("HeadStrategy", "TailStrategy"),
        "node 'Queue 2' uses a mix of queue strategies");
  }

  @Test
  void aClosedClassStartsAtItsReferenceAndAvoidsSinks() {
    Network network = read(closed());

    assertThat(network.initialJobs()).containsExactly(new InitialJobs("Mechanic", "Bicycle", 3));
    assertThat(network.stations().get(0).routing().get("Bicycle"))
        .contains(new Routing.Probabilistic(List.of(new Route("Mechanic")), List.of(1.0)));
  }

  @Test
  void aPreloadMustAddUpToThePopulation() {
    String preload =
        "<preload><stationPopulations stationName='Mechanic'>"
            + "<classPopulation refClass='Bicycle' population='2'/></stationPopulations></preload></sim>";

    assertRefused(closed().replace("</sim>", preload), "has 3 customers, but the preload places 2");
  }

  @Test
  void probabilitiesMustSumToOneAndFollowConnections() {
    assertRefused(routed("Street 0.9"), "in node 'Mechanic', the probabilities sum to 0.9");
    assertRefused(routed("Door 1"), "routes to 'Door' but is not connected to it");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "TailStrategy | EDFStrategy | node 'Mechanic' uses the queue strategy 'EDFStrategy'",
        "Strategies.FCFSstrategy | Strategies.GatedPollingGetStrategy | 'GatedPollingGetStrategy'",
        "random.Erlang | random.StudentT | node 'Mechanic' uses the distribution 'StudentT'",
        "RandomStrategy | LotteryStrategy | node 'Door' uses the routing strategy 'LotteryStrategy'",
        "ServiceTunnel | Terminal | node 'Door' uses the section 'Terminal'",
        "</sim> | <region/></sim> | the model uses the element 'region'",
        "priority= | weight= | class 'Bicycle' uses the attribute 'weight'",
        ">0.5< | >0,5< | decimal comma",
        ">0.5< | >0< | node 'Door' needs a rate above 0",
        ">1< | >0< | in node 'Mechanic', the number of servers",
        ">Bicycle< | >Car< | there is no class 'Car'",
        "target=\"Street\" | target=\"Road\" | there is no node 'Road'",
        "name=\"Street\" | name=\"Door\" | the node 'Door' is defined twice"
      })
  void anEditThatCannotRunIsNamed(String before, String after, String message) {
    assertRefused(example().replace(before, after), message);
  }

  @ParameterizedTest
  @CsvSource({
    "setUpStrategies, node 'Mechanic' uses the parameter 'setUpStrategies'",
    "switchoverStrategies, uses the parameter 'switchoverStrategies'",
    "numberOfVisits, repeated visits",
    "serverNames, does not describe them",
    "maxJobs, has the parameter maxJobs twice"
  })
  void noParameterIsIgnored(String name, String message) {
    String parameter =
        "<parameter classPath='X' name='" + name + "'>" + values("2", "2") + "</parameter>";

    assertRefused(example().replace(SERVER, SERVER + parameter), message);
  }

  @Test
  void aWhatIfAnalysisOfAnUnknownKindIsLeftWithAWarning() {
    String xml = example().replace("</sim>", "</sim><jmodel><parametric enabled='true'/></jmodel>");
    List<String> warnings = new ArrayList<>();

    assertThat(JmtReader.read(new MemoryFile("shop.jsimg", xml), warnings::add))
        .isEqualTo(read(example()));
    assertThat(warnings).singleElement().asString().contains("cannot be run");
  }

  @Test
  void weightsCountOnlyUnderWeightedSharing() throws IOException {
    String weighted = sample("ps").replaceFirst("(name=\"serviceWeight\">\\s*<value>)[^<]*", "$12");

    assertThat(read(weighted)).isEqualTo(read(sample("ps")));
    assertThat(read(weighted.replace("EPSStrategy", "GPSStrategy")).stations())
        .filteredOn(station -> station.name().equals("Queue 2"))
        .singleElement()
        .isInstanceOfSatisfying(
            Station.Queue.class,
            queue -> {
              assertThat(queue.discipline()).isEqualTo(Discipline.GENERALIZED_SHARING);
              assertThat(queue.weights().get("Class1")).contains(2.0);
            });
  }

  @Test
  void aServerThatPreemptsRepeatsTheOrderOfItsQueue() {
    String server =
        "<section className='PreemptiveServer'><parameter array='true' classPath='X' name='PreemptiveStrategy'><refClass>Bicycle</refClass>"
            + object("SRPTStrategy", "")
            + "</parameter>";
    String xml = example().replace(SERVER, server);

    assertThat(mechanic(xml.replace("TailStrategy", "SRPTStrategy")).discipline())
        .isEqualTo(Discipline.SRPT);
    assertRefused(xml, "preemption in another order than its queue's");
  }

  @Test
  void aFaultNamesItsLine() {
    long line = example().lines().takeWhile(text -> !text.contains(">0.5<")).count() + 1;

    assertThatThrownBy(() -> read(example().replace(">0.5<", ">fast<")))
        .hasMessage("shop.jsimg, line " + line + ": 'fast' is not a number.");
  }

  @Test
  void aDamagedExampleGivesANetworkOrAClearError() {
    fuzz(example(), 500);
  }

  @ParameterizedTest
  @ValueSource(strings = {"fcfs", "closed_2class_2stat_switch", "open_1class_3stat_fork"})
  void aDamagedSampleGivesANetworkOrAClearError(String name) throws IOException {
    fuzz(sample(name), 150);
  }

  @ParameterizedTest
  @EnumSource(JmtModel.class)
  void aDamagedModelOfAnyFeatureGivesANetworkOrAClearError(JmtModel model) {
    fuzz(model.xml(), 60);
  }

  /** Replaces a value or an attribute by another of the file or an odd one, or drops a line. */
  private static void fuzz(String original, int rounds) {
    SplittableRandom random = new SplittableRandom(1);
    List<MatchResult> spots =
        Pattern.compile("(?<==\")[^\"]*|(?<=>)[^<>\\s][^<>]*|(?m)^ *<[^<>\\n]*/>")
            .matcher(original)
            .results()
            .toList();
    List<String> odd = List.of("", "-1", "0", "1e308", "1e-320", "2147483647", "null");
    int refused = 0;
    for (int round = 0; round < rounds; round++) {
      MatchResult spot = spots.get(random.nextInt(spots.size()));
      String other =
          random.nextBoolean()
              ? odd.get(random.nextInt(odd.size()))
              : spots.get(random.nextInt(spots.size())).group();
      try {
        read(original.substring(0, spot.start()) + other + original.substring(spot.end()));
      } catch (InvalidInputException e) {
        assertThat(e.getMessage()).startsWith("shop.jsimg, line ").hasLineCount(1);
        refused++;
      }
    }
    assertThat(refused).isStrictlyBetween(0, rounds);
  }

  private static String withRoomForFive(String rule) {
    return example().replace(">-1<", ">5<").replace(">drop<", ">" + rule + "<");
  }

  private static String closed() {
    return routed("Street 0.75", "Mechanic 0.25")
        .replaceFirst("(?s)<node name=\"Door\">.*?</node>", "")
        .replace("\"Door\"", "\"Mechanic\"")
        .replace("type=\"open\"", "type='closed' customers='3'");
  }

  private static String routed(String... entries) {
    String array =
        Stream.of(entries)
            .map(entry -> object("EmpiricalEntry", values(entry.split(" "))))
            .collect(Collectors.joining());
    return example()
        .replaceFirst(
            LAST_ROUTING, "$1" + object("EmpiricalStrategy", object("EmpiricalEntry", array)));
  }

  private static String values(String... values) {
    return Stream.of(values)
        .map(value -> object("Value", "<value>" + value + "</value>"))
        .collect(Collectors.joining());
  }

  private static String object(String type, String content) {
    return "<subParameter classPath='" + type + "'>" + content + "</subParameter>";
  }

  private static void assertRefused(String xml, String message) {
    assertThatThrownBy(() -> read(xml))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(message);
  }

  private static Station.Queue mechanic(String xml) {
    return (Station.Queue) read(xml).stations().get(1);
  }

  private static Network read(String xml) {
    return JmtReader.read(new MemoryFile("shop.jsimg", xml), warning -> {});
  }

  private static String sample(String name) throws IOException {
    return Files.readString(
        SharedFiles.path("samples/jmt/" + name + ".jsimg"), StandardCharsets.ISO_8859_1);
  }

  private static String example() {
    try {
      return Files.readString(EXAMPLE);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
