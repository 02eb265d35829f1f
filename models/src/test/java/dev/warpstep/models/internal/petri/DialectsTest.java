package dev.warpstep.models.internal.petri;

import static dev.warpstep.models.Results.mean;
import static dev.warpstep.models.internal.petri.PetriNetTest.assertExact;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.warpstep.InvalidInputException;
import dev.warpstep.Result;
import dev.warpstep.Simulation;
import dev.warpstep.models.EveryEngine;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DialectsTest {
  private static final String MARKED = "<place id='p'><initialMarking>1</initialMarking></place>";
  private static final String LOOP = MARKED + arcs("p t p");

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          <place id='q'><capacity value='3'/></place>
          <place id='q' capacity='3'/>
          <place id='q'>[<capacity value='3'/>]</place>
          <place id='q'/>{>[<inhibitor weight='3'/>]</arc>
          <place id='q'/>{><inscription><text>3</text>[<inhibitor/>]</inscription></arc>
          <place id='q'/>{ type='inhibitor' weight='3'/>
          <place id='q'/>{><inscription value='3'/><type><text>inhibitor</text></type></arc>
          <place id='q'/>{><inscription>3</inscription><arctype><text>inhibitor</text></arctype></arc>
          """)
  void everySpellingOfABoundLimitsTheQueue(String bound) throws IOException {
    String content =
        bound
            .replace("{", "<arc source='q' target='in'")
            .replace("[", "<toolspecific tool='warpstep' version='1'>")
            .replace("]", "</toolspecific>");
    Sketch net = new Sketch().step("in", 0, 1, "> q").step("out", 0, 1, "q >");
    net.capacities.put("q", 3);

    assertExact(
        net(content + "<transition id='in'/><transition id='out'/>" + arcs("in q out")).end(1e5),
        net);
  }

  @Test
  void pipesParametersOverrideTheirLabels() throws IOException {
    String content =
        """
        <definition id='fast' name='fast' defType='real' type='text' expression='4'/>
        <definition name='slow' type='rate' expression='0.5'/>
        <definition name='jobs' type='marking' expression='2'/>
        <place id='p'><initialMarking><value>7</value></initialMarking>
          <toolspecific tool='PIPE' version='2.5' markingDefinition='jobs'/></place>
        <place id='q'/>
        <transition id='t'><rate><value>9</value></rate><timed><value>true</value></timed>
          <toolspecific tool='PIPE' version='5' rateDefinition='fast'/></transition>
        <transition id='u'><rate><value>slow</value></rate><timed>true</timed></transition>
        <stategroup id='g'><statecondition><value>p == 2</value></statecondition></stategroup>
        """;

    assertExact(
        net(content + arcs("p t q u p")).end(2e5),
        new Sketch().place("p", 2).step("t", 0, 4, "p > q").step("u", 0, 0.5, "q > p"));
  }

  @ParameterizedTest
  @CsvSource({
    "trainingData, EXPONENTIAL, 4, 4",
    "invisible, EXPONENTIAL, 4, 0.25",
    "weight, EXPONENTIAL, 4, 0.25",
    "trainingData, DETERMINISTIC, 3, 3",
    "trainingData, UNIFORM, 2;3, 2.5",
    "weight, UNIFORM, 2;3, 2.5",
    "invisible, UNIFORM, 2;3, 3.5",
    "trainingData, NORMAL, 0;1, 0.79788",
    "trainingData, GAMMA, 2;3, 6",
    "invisible, GAMMA, 2;1;3, 7",
    "invisible, GAMMA, 1;-2;3, 3",
    "trainingData, LOGNORMAL, 1;0.5, 3.08022",
    "invisible, LOGNORMAL, 0.5;1;2, 3.26630"
  })
  void parametersMeanWhatTheirWriterMeant(String sign, String type, String list, double delay)
      throws IOException {
    Result result = net(LOOP + stochastic("t", type, list, sign, "1")).end(1e5 * delay).run();

    assertThat(1 / mean(result, "t.throughput")).isCloseTo(delay, withinPercentage(1.5));
  }

  @ParameterizedTest
  @CsvSource({
    "GAUSSIAN_KERNEL, 1;2, weight, the distribution 'GAUSSIAN_KERNEL' in transition 't'",
    "EXPONENTIAL, 1;2, weight, needs one parameter",
    "UNIFORM, 3;2, weight, at least the minimum",
    "GAMMA, 1;-50;1, weight, one positive delay",
    "LOGNORMAL, 1;-500;1, weight, one positive delay",
    "EXPONENTIAL, 1, servers, the property 'servers'"
  })
  void refusesStochasticAnnotationsByName(String type, String list, String key, String cause)
      throws IOException {
    assertThatThrownBy(net(LOOP + stochastic("t", type, list, key, "1"))::run)
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll("line 1", cause);
  }

  @Test
  void onlyExponentialDelaysAllowAnotherMemoryPolicy() throws IOException {
    String policy =
        LOOP
            + "<toolspecific tool='StochasticPetriNet' version='0.2'>"
            + property("executionPolicy", "race (age memory)")
            + "</toolspecific>";

    assertExact(
        net(policy + stochastic("t", "EXPONENTIAL", "4", "weight", "1")).end(1e5),
        new Sketch().place("p", 1).step("t", 0, 0.25, "p > p"));
    assertThatThrownBy(net(policy + stochastic("t", "UNIFORM", "1;2", "weight", "1"))::run)
        .hasMessageContaining("race (age memory)");
  }

  @Test
  void promsImmediateTransitionsChooseByWeight() throws IOException {
    String content =
        MARKED
            + "<place id='q'/>"
            + stochastic("t", "EXPONENTIAL", "2", "weight", "1")
            + stochastic("a", "IMMEDIATE", "", "weight", "3")
            + stochastic("b", "IMMEDIATE", "", "weight", "1")
            + stochastic("c", "IMMEDIATE", "", "priority", "0");

    assertExact(
        net(content + arcs("p t q a p") + arcs("q b p") + arcs("q c p")).end(5e4),
        new Sketch()
            .place("p", 1)
            .step("t", 0, 2, "p > q")
            .step("a", 2, 3, "q > p")
            .step("b", 2, 1, "q > p")
            .step("c", 1, 1, "q > p"));
  }

  @Test
  void pm4pysWeightsChooseBeforeTheDelay() throws IOException {
    String weighted =
        stochastic("t", "EXPONENTIAL", "2", "weight", "0.25")
            + stochastic("skip", "IMMEDIATE", "", "weight", "0.75");
    String content =
        MARKED
            + "<place id='q'/><transition id='back'/>"
            + weighted.replace(
                "</toolspecific>", property("invisible", "false") + "</toolspecific>");
    Sketch net = new Sketch().place("p", 1).step("skip", 1, 3, "p > q").step("back", 0, 1, "q > p");
    net.step("t [start]", 1, 1, "p >").steps.get("t [start]").out.put("t [running]", 1);
    net.place("t [running]", 0).step("t", 0, 2, "> q").steps.get("t").in.put("t [running]", 1);

    assertExact(net(content + arcs("p t q back p skip q")).end(1e5), net);
  }

  /** U(0, 2) beats a fixed 0.5 a quarter of the time, and a round lasts 0.4375 on average. */
  @Test
  void tinasIntervalsRaceOnEveryEngine() throws IOException {
    String content =
        MARKED
            + "<toolspecific tool='Tina' version='3'><size>small</size></toolspecific>"
            + "<place id='q'/>"
            + interval("t", 0, 2)
            + interval("u", 0.5, 0.5)
            + interval("back", 0, 0);
    Simulation simulation = net(content + arcs("p t q back p") + arcs("p u q"));

    Result result = simulation.end(1e5).run();

    assertThat(mean(result, "t.throughput")).isCloseTo(0.25 / 0.4375, withinPercentage(2));
    assertThat(mean(result, "u.throughput")).isCloseTo(0.75 / 0.4375, withinPercentage(2));
    EveryEngine.assertAgreement(simulation.end(100), 2, true);
  }

  @Test
  void aTestArcNeedsTokensThatItDoesNotTake() throws IOException {
    String content =
        "<place id='p'><initialMarking>5</initialMarking></place><transition id='t'/>"
            + "<arc source='p' target='t' weight='3'><type value='test'/></arc>";

    assertThat(mean(net(content + arcs("p t")).warmup(100).end(200).run(), "p.tokens"))
        .isCloseTo(2, within(1e-9));
  }

  @Test
  void wopedsSplitTakesItsTimeOnceAndBranchesByProbability() throws IOException {
    String content =
        """
        <place id='q'/>
        <transition id='a'>[<operator id='x' type='104'/><time>2</time>]</transition>
        <transition id='b'>[<operator id='x' type='104'/><time>2</time>]</transition>
        <transition id='c'>[<time>30</time><timeUnit>0</timeUnit>]</transition>
        <arc source='a' target='q'>[<probability>0.2</probability>]</arc>
        <arc source='b' target='p'>[<probability>0.8</probability>]</arc>
        """
            .replace("[", "<toolspecific tool='WoPeD' version='1.0'>")
            .replace("]", "</toolspecific>");

    assertExact(
        net(MARKED + content + arcs("p a") + arcs("q c p b")).end(2e5),
        new Sketch()
            .place("p", 1)
            .step("a", 0, 0.1, "p > q")
            .step("b", 0, 0.4, "p > p")
            .step("c", 0, 2, "q > p"));
  }

  @Test
  void wopedsSubprocessTakesThePlaceOfItsTransition() throws IOException {
    String inner =
        "<place id='p'/><place id='m'/><place id='q'/><transition id='a'/><transition id='b'/>";
    String content =
        MARKED
            + "<place id='q'/><transition id='sub'/><transition id='c'/>"
            + arcs("p sub q c p")
            + ("<page id='sub'><net>" + inner + arcs("p a m b q") + "</net></page>");
    Sketch flat = new Sketch().place("p", 1).step("a", 0, 1, "p > m").step("b", 0, 1, "m > q");

    Result result = assertExact(net(content).end(1e5), flat.step("c", 0, 1, "q > p"));

    assertThat(result.metrics()).doesNotContainKey("sub.throughput");
  }

  @Test
  void anUntimedNetThatNeverStopsRunsWithItsWeightsAsRates() throws IOException {
    Sketch untimed = new Sketch().place("p", 2).step("t", 1, 3, "p > q").step("u", 1, 1, "q > p");
    Sketch timed = new Sketch().place("p", 2).step("t", 0, 3, "p > q").step("u", 0, 1, "q > p");

    assertThat(assertExact(untimed.simulation(folder).end(1e5), timed).warnings())
        .anyMatch(warning -> warning.matches("No transition is timed.*To time one.*"));
  }

  @Test
  void anUntimedNetThatStopsFiresAtTimeZero() throws IOException {
    Sketch net = new Sketch().place("p", 2).step("again", 1, 9, "p > p").step("t", 1, 1, "p > q");

    Result result = net.simulation(folder).run();

    assertThat(mean(result, "q.tokens")).isEqualTo(2);
    assertThat(result.warnings()).anyMatch(warning -> warning.contains("happen at time 0"));
  }

  @Test
  void anUntimedLoopWithPrioritiesFailsWithAdvice() throws IOException {
    Sketch net = new Sketch().place("p", 1).step("t", 2, 1, "p > p").step("u", 1, 1, "p >");

    assertThatThrownBy(net.simulation(folder)::run)
        .hasMessageContainingAll("No transition is timed", "To time one");
  }

  private Simulation net(String content) throws IOException {
    Path file = Files.createTempFile(folder, "net", ".pnml");
    return Sketch.simulationOf(Files.writeString(file, "<pnml><net>" + content + "</net></pnml>"));
  }

  /** Returns the arcs along a path such as "p t q". */
  private static String arcs(String path) {
    String[] nodes = path.split(" ", -1);
    StringBuilder xml = new StringBuilder();
    for (int to = 1; to < nodes.length; to++) {
      xml.append("<arc source='%s' target='%s'/>".formatted(nodes[to - 1], nodes[to]));
    }
    return xml.toString();
  }

  private static String interval(String id, double least, double most) {
    return "<transition id='%s'><delay><interval closure='closed'><cn>%s</cn><cn>%s</cn>"
            .formatted(id, least, most)
        + "</interval></delay></transition>";
  }

  private static String stochastic(String id, String type, String list, String key, String value) {
    return "<transition id='%s'><toolspecific tool='StochasticPetriNet' version='0.2'>"
            .formatted(id)
        + property("distributionType", type)
        + property("distributionParameters", list)
        + property(key, value)
        + "</toolspecific></transition>";
  }

  private static String property(String key, String value) {
    return "<property key='" + key + "'>" + value + "</property>";
  }
}
