package dev.warpstep.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.warpstep.DivergenceException;
import dev.warpstep.Engine;
import dev.warpstep.Result;
import dev.warpstep.Simulation;
import dev.warpstep.SimulationException;
import dev.warpstep.contract.OutsideStateCases.Case;
import dev.warpstep.internal.run.client.PreparedSimulation;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.FieldSource;
import org.junit.jupiter.params.provider.ValueSource;

/** State that the engine does not own fails the run, and nothing else does. */
class OutsideStateTest {
  private static final String CASES = "dev.warpstep.contract.OutsideStateCases#";
  private static final String REFERENCES = "dev.warpstep.contract.MethodReferenceCases#";
  private static final double END = 5000;

  @TempDir static Path folder;

  @BeforeAll
  static void compile() throws IOException {
    Map<String, String> sources = new HashMap<>(Map.of("lib.Ids", OutsideStateCases.IDS));
    Stream.of(
            OutsideStateCases.FOUND_BEFORE_THE_RUN,
            MethodReferenceCases.REFUSED,
            MethodReferenceCases.SOUND,
            OutsideStateCases.FOUND_AS_IT_RUNS,
            OutsideStateCases.SOUND)
        .flatMap(List::stream)
        .forEach(each -> sources.put(each.name(), each.source()));
    UserCode.compile(folder.resolve("classes"), "-g", sources);
  }

  @ParameterizedTest
  @FieldSource({CASES + "FOUND_BEFORE_THE_RUN", REFERENCES + "REFUSED", CASES + "FOUND_AS_IT_RUNS"})
  void theVariableAndItsReplacementAreNamed(Case model) {
    assertThatThrownBy(simulation(model.name()).engine(Engine.SEQUENTIAL)::run)
        .isInstanceOf(SimulationException.class)
        .hasMessageContaining("keeps state outside the engine")
        .hasMessageContainingAll(model.words().toArray(String[]::new));
  }

  @ParameterizedTest
  @FieldSource({CASES + "SOUND", REFERENCES + "SOUND"})
  void aModelThatKeepsTheRulesRuns(Case model) {
    Simulation simulation = simulation(model.name()).end(200);

    Result parallel = simulation.engine(Engine.ASYNC).peers(2).run();

    assertThat(parallel.digest()).isEqualTo(Runs.sequentially(simulation).digest());
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3, 4, 5})
  void aChangeThatIsSoonUndoneFailsTheFirstEventOnEverySeed(long seed) {
    assertThatThrownBy(simulation("Toggle").engine(Engine.SEQUENTIAL).seed(seed)::run)
        .hasMessageStartingWith("LP 0 (desk 0) failed at time 1:");
  }

  @ParameterizedTest
  @EnumSource(names = {"SYNC", "ASYNC"})
  void speculationDoesNotHideAChange(Engine engine) {
    assertThatThrownBy(simulation("HiddenDice").engine(engine).peers(2)::run)
        .hasMessageContaining("'dice'");
  }

  @ParameterizedTest
  @ValueSource(strings = {"Line", "Toggle"})
  void verifyNamesTheVariableToo(String model) {
    DivergenceException found = assertThrows(DivergenceException.class, simulation(model)::verify);

    assertThat(found).hasMessageContaining("doubleQueue");
    assertThat(found.variable()).hasValue("since");
  }

  @Test
  void verifyNamesAReferenceWhoseObjectHasNoName() {
    assertThat(assertThrows(DivergenceException.class, simulation("Tickets")::verify).variable())
        .hasValue("ticket");
  }

  @Test
  void aResumedRunIsWatchedToo() {
    Simulation stored =
        simulation("Rare").out(folder.resolve("run").toString()).checkpointEvery(99);
    stored.engine(Engine.SEQUENTIAL).end(100).run();

    assertThatThrownBy(stored.engine(Engine.SEQUENTIAL)::resume).hasMessageContaining("'up'");
  }

  @Test
  void aChangeThatAParameterSwitchesOnIsRefused() {
    assertThatThrownBy(simulation("SwitchedOff").parameter("debug", 1)::run)
        .hasMessageContaining("the field SwitchedOff.n");
    assertThatThrownBy(simulation("Unchosen").parameter("rule", "next")::run)
        .hasMessageContaining("the field Unchosen.turn");
  }

  @Test
  void aStaticThatAnotherConstructionChangesFailsTheFirstModel() {
    Simulation rate = simulation("Rate");
    Simulation first = PreparedSimulation.of(rate).alone();
    PreparedSimulation.of(rate.parameter("mean", 2));

    assertThatThrownBy(first::run).hasMessageContaining("the static field Rate.means");
  }

  @Test
  void withoutLocalNamesTheTypeAndTheLineAreGiven() throws IOException {
    Case line = OutsideStateCases.FOUND_BEFORE_THE_RUN.get(0);
    Path classes = folder.resolve("plain");
    UserCode.compile(classes, "-g:lines", Map.of(line.name(), line.source()));

    assertThatThrownBy(Simulation.of(UserCode.load(line.name(), classes))::run)
        .hasMessageContainingAll(
            "the Deque that a lambda in Line captures", "line 6", "doubleQueue");
  }

  private static Simulation simulation(String model) {
    return Simulation.of(UserCode.load(model, folder.resolve("classes"))).end(END);
  }
}
