package dev.warpstep.models.internal.petri;

import static dev.warpstep.models.Results.mean;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.warpstep.Result;
import dev.warpstep.Simulation;
import dev.warpstep.internal.run.client.PreparedSimulation;
import dev.warpstep.models.EveryEngine;
import dev.warpstep.models.PetriNet;
import dev.warpstep.models.StateAccesses;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Nets in which very many transitions watch one place. */
@Execution(ExecutionMode.CONCURRENT)
class SharedPlaceTest {
  @TempDir Path folder;

  /** Users of unequal rates race for a bus, or for both of its lanes, unless it is halted. */
  private static Sketch race(int users) {
    Sketch net = new Sketch().place("bus", 2).place("running", 1);
    net.step("halt", 0, 0.2, "running > halted").step("go", 0, 1, "halted > running");
    for (int user = 0; user < users; user++) {
      String lanes = user % 4 == 0 ? " bus bus " : " bus ";
      net.place("idle" + user, 1)
          .step(
              "take" + user,
              0,
              (1.0 + user % 3) / users,
              "!halted idle" + user + lanes + "> on" + user)
          .step("free" + user, 0, 2, "on" + user + " > idle" + user + lanes);
    }
    return net;
  }

  /** Two calls go to any lines, and the lines get the one operator by weight and priority. */
  private static Sketch choice(int lines) {
    Sketch net = new Sketch().place("calls", 2).place("operator", 1);
    for (int line = 0; line < lines; line++) {
      net.step("ring" + line, 0, 2.0 / lines, "calls > ringing" + line)
          .step(
              "pick" + line,
              1 + line % 2,
              1 + line % 3,
              "operator ringing" + line + " > talk" + line)
          .step("end" + line, 0, 1 + line % 2, "talk" + line + " > operator calls");
    }
    return net;
  }

  /** Each free crane hurries the loading of all ships. */
  private static Sketch manyServers(int ships) {
    Sketch net = new Sketch().place("cranes", 2);
    for (int ship = 0; ship < ships; ship++) {
      net.step("load" + ship, 0, 1.0 / ships, "cranes > at" + ship)
          .step("done" + ship, 0, 1, "at" + ship + " > cranes");
      net.steps.get("load" + ship).infinite = true;
    }
    return net;
  }

  static Stream<IntFunction<Sketch>> nets() {
    return Stream.of(SharedPlaceTest::race, SharedPlaceTest::choice, SharedPlaceTest::manyServers);
  }

  @ParameterizedTest
  @MethodSource("nets")
  void itMatchesItsMarkovChainOnEveryEngine(IntFunction<Sketch> ofSize) throws IOException {
    Sketch net = ofSize.apply(33);
    Simulation simulation = net.simulation(folder);

    PetriNetTest.assertExact(simulation.end(2e5), net);
    EveryEngine.assertAgreement(simulation.end(30), 3, false);
  }

  @Test
  void ofFixedDelaysThatBeginTogetherTheFirstInTheFileWins() throws IOException {
    Sketch net = new Sketch().place("key", 1);
    for (int door = 0; door < 40; door++) {
      net.place("shut" + door, door < 7 ? 0 : 1)
          .step("open" + door, "<deterministic delay='1'/>", "key shut" + door + " > ajar" + door)
          .step("close" + door, "<deterministic delay='3'/>", "ajar" + door + " > key shut" + door);
    }

    Result result = net.simulation(folder).warmup(0).end(400).run();

    assertThat(mean(result, "open7.throughput")).isCloseTo(0.25, within(1e-9));
    assertThat(IntStream.range(8, 40))
        .allMatch(door -> mean(result, "ajar" + door + ".tokens") == 0);
  }

  @Test
  void anEventCostsLittleMoreInAMuchLargerNet() throws IOException {
    assertThat(cost(race(640))).isLessThan(2 * cost(race(40)));
    assertThat(cost(choice(640))).isLessThan(2 * cost(choice(40)));
  }

  @Test
  void theDefaultEndAllowsForTheTokensOfInfiniteServers() throws IOException {
    Sketch net = new Sketch().place("crowd", 20_000).step("stir", 0, 1, "crowd > crowd");
    net.steps.get("stir").infinite = true;

    assertThat(PreparedSimulation.of(net.simulation(folder)).run().end()).isEqualTo(500);
  }

  private double cost(Sketch net) throws IOException {
    Map<String, String> file = PreparedSimulation.of(net.simulation(folder)).run().parameters();
    return StateAccesses.perEvent(
        PetriNet::new, run -> run.parameter("file", file.get("file")).warmup(0).end(300));
  }
}
