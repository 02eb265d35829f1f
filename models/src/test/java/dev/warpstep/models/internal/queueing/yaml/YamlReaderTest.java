package dev.warpstep.models.internal.queueing.yaml;

import static dev.warpstep.models.internal.queueing.Networks.all;
import static dev.warpstep.models.internal.queueing.Networks.only;
import static dev.warpstep.models.internal.queueing.Networks.to;
import static dev.warpstep.models.internal.queueing.yaml.Samples.read;
import static dev.warpstep.models.internal.queueing.yaml.Samples.stations;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.warpstep.InvalidInputException;
import dev.warpstep.models.internal.queueing.network.Network;
import dev.warpstep.models.internal.queueing.spec.Capacity;
import dev.warpstep.models.internal.queueing.spec.Discipline;
import dev.warpstep.models.internal.queueing.spec.InitialJobs;
import dev.warpstep.models.internal.queueing.spec.JobClass;
import dev.warpstep.models.internal.queueing.spec.PerClass;
import dev.warpstep.models.internal.queueing.spec.Route;
import dev.warpstep.models.internal.queueing.spec.Routing;
import dev.warpstep.models.internal.queueing.spec.Station;
import dev.warpstep.models.internal.queueing.time.Distribution;
import dev.warpstep.models.internal.queueing.time.MarkovArrivals;
import dev.warpstep.models.internal.queueing.time.PhaseType;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.yaml.snakeyaml.Yaml;

@Execution(ExecutionMode.CONCURRENT)
class YamlReaderTest {
  private static final String SOURCE = "in: {arrivals: 1, to: q}";

  @Test
  void readsAnOpenQueueWithItsDefaults() throws IOException {
    Network network = read(Samples.example("mm1.yaml"));

    assertThat(network.classes()).containsExactly(JobClass.open("job"));
    assertThat(network.stations())
        .containsExactly(
            new Station.Source("in", all(new Distribution.Exponential(1.25)), to("server")),
            new Station.Queue(
                "server",
                1,
                Discipline.FCFS,
                Capacity.UNLIMITED,
                all(new Distribution.Exponential(1)),
                to("out")),
            new Station.Sink("out"));
  }

  @Test
  void readsClassesAndTheirOwnSettings() throws IOException {
    Network shop = read(Samples.example("web-shop.yaml"));

    assertThat(shop.classes())
        .containsExactly(
            JobClass.open("visitor").withPriority(1),
            JobClass.open("buyer").withPriority(2),
            JobClass.closed("batch", "pause"));
    assertThat(shop.initialJobs()).containsExactly(new InitialJobs("pause", "batch", 5));
    assertThat(shop.stations())
        .contains(
            new Station.Fork("order", List.of(new Route("payment"), new Route("database")), 1),
            new Station.Join("confirm", to("done")),
            new Station.Queue(
                "database",
                2,
                Discipline.PRIORITY,
                Capacity.UNLIMITED,
                new PerClass<>(
                    Map.of("batch", new Distribution.Exponential(0.5)),
                    Optional.of(new Distribution.Exponential(0.1))),
                new PerClass<>(
                    Map.of("buyer", only("confirm"), "batch", only("pause")),
                    Optional.of(only("done")))));
    assertThat(((Station.ClassSwitch) shop.stations().get(4)).matrix())
        .isEqualTo(Map.of("visitor", Map.of("visitor", 0.9, "buyer", 0.1)));
  }

  @Test
  void aNetworkWithoutSourcesIsClosed() throws IOException {
    assertThat(read(Samples.example("central-server-fixed-lengths.yaml")).classes())
        .containsExactly(
            JobClass.closed("job", "cpu").withLength(new Distribution.Exponential(0.01)));
  }

  @Test
  void readsBlockingAndRoundRobin() {
    Station.Queue queue =
        queue("service: 1, capacity: 1_000, when_full: Block, routing: roundRobin, to: [q, out]");

    assertThat(queue.capacity()).isEqualTo(new Capacity(1000, Capacity.WhenFull.BLOCK));
    assertThat(queue.routing())
        .isEqualTo(all(new Routing.RoundRobin(List.of(new Route("q"), new Route("out")))));
  }

  @Test
  void aLinksOwnDelayOverridesTheStations() {
    Station.Queue queue =
        queue("service: 1, linkDelay: 2, to: {q: 1/4, out: {probability: .75, delay: 3}}");

    List<Route> routes =
        List.of(
            new Route("q", new Distribution.Deterministic(2)),
            new Route("out", new Distribution.Deterministic(3)));
    assertThat(queue.routing())
        .isEqualTo(all(new Routing.Probabilistic(routes, List.of(0.25, 0.75))));
  }

  static Stream<Arguments> times() {
    return Stream.of(
        arguments("1e3", new Distribution.Deterministic(1000)),
        arguments("{deterministic: {rate: 4}}", new Distribution.Deterministic(0.25)),
        arguments("{exponential: 2}", new Distribution.Exponential(2)),
        arguments("{normal: {mu: -1, sigma: 2}}", new Distribution.Normal(-1, 2)),
        arguments(
            "{phaseType: {start: [1], rates: [[-2]]}}",
            new PhaseType(List.of(1.0), List.of(List.of(-2.0)))),
        arguments(
            "{map: {d0: [[-2]], d1: [[2]]}}",
            new MarkovArrivals(List.of(List.of(-2.0)), List.of(List.of(2.0)))),
        arguments("{uniform: {min: 1, max: 3}}", new Distribution.Uniform(1, 3)),
        arguments("{erlang: {phases: 2, rate: 0.25}}", new Distribution.Gamma(2, 2)),
        arguments("{gamma: {shape: 4, mean: 2}}", new Distribution.Gamma(4, 0.5)),
        arguments("{gamma: {shape: 4, scale: 2}}", new Distribution.Gamma(4, 2)),
        arguments(
            "{hyperexponential: {probabilities: [.5, .5], means: [1,9]}}",
            new Distribution.Hyperexponential(List.of(0.5, 0.5), List.of(1.0, 9.0))),
        arguments(
            "{coxian: {means: [1, 4], continuations: [.25]}}",
            new Distribution.Coxian(List.of(1.0, 4.0), List.of(0.25))),
        arguments("{lognormal: {mu: -1, sigma: 2}}", new Distribution.Lognormal(-1, 2)),
        arguments(
            "{lognormal: {mean: 1, standardDeviation: 2}}",
            Distribution.Lognormal.withMoments(1, 2)),
        arguments("{weibull: {shape: 2, scale: 3}}", new Distribution.Weibull(2, 3)),
        arguments("{pareto: {shape: 2, scale: 3}}", new Distribution.Pareto(2, 3)),
        arguments(
            "{empirical: {values: [1, 2]}}",
            new Distribution.Empirical(List.of(1.0, 2.0), List.of(0.5, 0.5))),
        arguments(
            "{empirical: {values: [1, 2], probabilities: [.1, .9]}}",
            new Distribution.Empirical(List.of(1.0, 2.0), List.of(0.1, 0.9))));
  }

  @ParameterizedTest
  @MethodSource("times")
  void readsEveryDistribution(String text, Distribution expected) {
    assertThat(queue("to: out, service: " + text).service()).isEqualTo(all(expected));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      to: out, tandem: 3                            | in>q1 q1>q2 q2>q3 q3>out
      ring: 3                                       | in>q1 q1>q2 q2>q3 q3>q1
      to: out, parallel: 2                          | in>q1,q2 q1>out q2>out
      to: out, tree: {levels: 2, branches: 3}       | in>q1 q1>q2,q3,q4 q2>out q3>out q4>out
      to: out, mergeTree: {levels: 3, branches: 2}  | in>q1,q2,q3,q4 q1>q5 q2>q5 q3>q6 q4>q6 q5>q7 q6>q7 q7>out
      to: out, grid: {rows: 2, columns: 2}          | in>q1_1 q1_1>q1_2,q2_1 q1_2>q2_2 q2_1>q2_2 q2_2>out
      """)
  void generatorsLinkTheirMembers(String settings, String links) {
    Network network = read(stations(SOURCE, "q: {service: 1, " + settings + "}", "out: sink"));

    assertThat(links(network)).containsExactly(links.split(" ", -1));
  }

  @Test
  void aTorusWrapsAroundItsEdges() {
    Network network = read(stations("q: {torus: {rows: 3, columns: 4}, service: 1, jobs: 2}"));

    assertThat(links(network))
        .hasSize(12)
        .contains("q1_1>q1_2,q2_1,q1_4,q3_1", "q3_4>q3_1,q1_4,q3_3,q2_4");
    assertThat(network.initialJobs()).hasSize(12).allMatch(jobs -> jobs.count() == 2);
  }

  @Test
  void aHundredThousandStationsWrittenOutEqualTheGeneratedOnes() {
    int size = 100_000;
    String[] written =
        IntStream.rangeClosed(1, size)
            .mapToObj(i -> "q" + i + ": {service: 1, jobs: 1, to: q" + (i % size + 1) + "}")
            .toArray(String[]::new);

    assertThat(read(stations(written)))
        .isEqualTo(read(stations("q: {ring: 1e5, service: 1, jobs: 1}")));
  }

  @ParameterizedTest
  @ValueSource(strings = {"no", "010", "1e3", "null", "~", "2001-01-01", "caisse à côté"})
  void namesStayAsWritten(String name) {
    Network network = read(stations(name + ": {service: 1, jobs: 1, to: " + name + "}"));

    assertThat(links(network)).containsExactly(name + ">" + name);
  }

  @Test
  void aliasesAndMergesRepeatSettings() {
    assertThat(
            read(stations("q1: &usual {service: 1, jobs: 1, to: q2}", "q2: {to: q1, <<: *usual}")))
        .isEqualTo(read(stations("q: {ring: 2, service: 1, jobs: 1}")));
  }

  @Test
  void aFileReadsAlikeHoweverItWasSaved() throws IOException {
    String clean = Samples.example("web-shop.yaml").replace("payment", "reçu/net");
    String json = new ObjectMapper().writeValueAsString(new Yaml().load(clean));
    Network expected = read(clean);

    assertThat(read(clean.replace("\n", "\r\n").getBytes(StandardCharsets.UTF_16)))
        .isEqualTo(expected);
    assertThat(read(clean.getBytes(StandardCharsets.ISO_8859_1))).isEqualTo(expected);
    assertThat(read("\uFEFF" + clean.replace("  ", "\t").replace(": ", ":\t"))).isEqualTo(expected);
    assertThat(read(clean.replace("service", "SERVICE").replace("version", "Version")))
        .isEqualTo(expected);
    assertThat(read(clean.replace(' ', '\u00A0'))).isEqualTo(expected);
    assertThat(read(json)).isEqualTo(expected);
    assertThat(read(json.replace("{", "{\n\t ").replace("/", "\\/"))).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      servcie: 1, to: out                        | unknown key 'servcie'; did you mean 'service'?
      service: 1, to: out, to: q                 | the key 'to' is given twice
      service: 1, to: out, TO: q                 | the key 'to' is given twice
      service: 1, to: outt                       | unknown station 'outt'; did you mean 'out'?
      service: 1, to: {q: 0.5, out: 0.4}         | the probabilities sum to 0.9, not to 1
      service: 1, to: {q: 0.5, out: {delay: 1}}  | a probability for every link
      service: 1, routing: round-robin, to: {out: 1} | takes no probabilities
      service: 0,5, to: out                      | decimal comma
      service: {empirical: {values: [1,5, 2,5]}} | decimal comma
      service: -1, to: out                       | a time must be
      service: 1/0, to: out                      | a time must be
      service: [1], to: out                      | expected keys with values, but found a list
      service: {exponential: {mean: 1, rate: 1}} | give either 'mean' or 'rate'
      service: {exponential: {rate: 0}}          | the rate must be above 0
      service: {uniform: {min: 1}}               | the key 'max' is missing
      to: out                                    | a queue needs the key 'service'
      type: delay, service: 1, servers: 2        | 'servers' does not apply to a delay
      type: fork, to: {out: 1}                   | takes no probabilities
      service: 1, whenFull: block                | without a capacity
      service: 1, ring: 2, to: out               | which jobs never leave
      service: 1, perClass: {jobs: {to: out}}    | unknown class 'jobs'; did you mean 'job'?
      service: 1, tandem: 0                      | at least 1
      service: 1, tree: {levels: 99, branches: 9} | limit of 1000000 stations
      service: 1, parallel: 1e4, to: q           | limit of 10000000 links
      service: *nothing                          | has no finished anchor
      service: [1                                | not valid YAML
      """)
  void aFaultNamesItsLineAndCause(String settings, String cause) {
    assertRefused(stations(SOURCE, "q: {" + settings + "}", "out: sink"), "line 4: ", cause);
  }

  @Test
  void anUnknownKeyWithNoCloseOneListsThemAll() {
    assertRefused(
        stations("q: {colour: red}"),
        "line 3: ",
        "unknown key 'colour'; choose from type, servers, ");
  }

  @Test
  void faultsOfTheWholeFileAreNamed() {
    assertRefused(
        "version: 1\nclasses: {' ': {}}\nstations: {}", "line 2: ", "a class needs a name");
    assertRefused("# nothing\n", "net.yaml: ", "empty");
    assertRefused("stations: {}", "line 1: ", "version: 1");
    assertRefused("novelty: 1\nversion: 2", "line 2: ", "use a newer Warpstep");
    assertRefused("version: 1\n---\nversion: 1", "line 2: ", "second document");
    assertRefused(
        stations("q2: sink", "q: {type: sink, parallel: 2}"), "line 4: ", "taken by line 3");
    assertRefused(stations("a: sink") + "\tb: sink", "line 4: ", "mixes tabs and spaces");
    assertRefused(stations("a\u0007: sink"), "line 3: ", "U+0007");
  }

  @Test
  void bombsAreRefused() {
    String laughs =
        IntStream.range(0, 40)
            .mapToObj(i -> "a%d: &a%d [*a%d, *a%d]\n".formatted(i + 1, i + 1, i, i))
            .collect(Collectors.joining("", "a0: &a0 ha\n", ""));

    assertRefused(laughs, "line 24: ", "aliases expanded");
    assertRefused("a: &a [*a]", "line 1: ", "no finished anchor");
    assertRefused("[".repeat(100_000), "line 1: ", "nesting");
    assertRefused("x".repeat(5_000_000), "line 1: ", "longer than the limit");
  }

  @Test
  void aDamagedFileGivesANetworkOrAClearError() throws IOException {
    String clean = Samples.example("web-shop.yaml");
    List<String> pieces =
        List.of(
            "{",
            "}",
            "[",
            "]",
            ": ",
            ", ",
            "\n",
            "\t",
            "- ",
            "? ",
            "&a ",
            "*a",
            "<<: ",
            "!",
            "!%",
            "|",
            "\"",
            "\"\\U",
            "\"\\UFFFFFFFF\"",
            "'",
            "%",
            "0",
            "-",
            "e99",
            "/",
            "");
    SplittableRandom random = new SplittableRandom(1);
    int refused = 0;
    for (int i = 0; i < 3000; i++) {
      StringBuilder text = new StringBuilder(clean);
      for (int edits = random.nextInt(1, 3); edits > 0; edits--) {
        int at = random.nextInt(text.length());
        text.replace(at, at + random.nextInt(4), pieces.get(random.nextInt(pieces.size())));
      }
      try {
        assertThat(read(text.toString()).stations()).isNotEmpty();
      } catch (InvalidInputException e) {
        assertThat(e.getMessage()).startsWith("net.yaml").hasLineCount(1);
        refused++;
      }
    }
    assertThat(refused).isStrictlyBetween(0, 3000);
  }

  private static Station.Queue queue(String settings) {
    return (Station.Queue)
        read(stations(SOURCE, "q: {" + settings + "}", "out: sink")).stations().get(1);
  }

  private static List<String> links(Network network) {
    return network.stations().stream()
        .flatMap(
            station ->
                station.routing().others().stream()
                    .map(
                        routing ->
                            routing.routes().stream()
                                .map(Route::to)
                                .collect(Collectors.joining(",", station.name() + ">", ""))))
        .toList();
  }

  private static void assertRefused(String text, String place, String cause) {
    assertThatThrownBy(() -> read(text))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll("net.yaml", place, cause);
  }
}
