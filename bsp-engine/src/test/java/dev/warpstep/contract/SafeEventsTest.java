package dev.warpstep.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.warpstep.Engine;
import dev.warpstep.Result;
import dev.warpstep.Simulation;
import dev.warpstep.StopReason;
import dev.warpstep.internal.run.driver.Lockstep;
import dev.warpstep.testmodels.GeneratedModel;
import dev.warpstep.testmodels.Script;
import dev.warpstep.testmodels.Shape;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The optimistic engines keep no log for events that lookahead makes safe. */
@PropertyDefaults(shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
class SafeEventsTest {
  private static final double LOOKAHEAD = 0.5;

  @Property(seed = "3", tries = 60)
  void loggedAndUnloggedEventsMixToTheSequentialAnswer(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 6) int peers) {
    Simulation simulation = generated(Shape.generate(seed)).seed(seed).peers(peers);
    Result expected = Runs.sequentially(simulation);
    for (Simulation variant : variants(simulation)) {
      Runs.assertSameAnswer(Lockstep.run(variant), expected);
    }
  }

  @Test
  void aWindowOfNoMoreThanTheLookaheadRollsNothingBack() {
    Simulation simulation = generated(Shape.withEverything(9)).peers(3);

    assertThat(Lockstep.run(simulation.optimism(0)).events().rolledBack()).isZero();
    assertThat(Lockstep.run(simulation.optimism(2)).events().rolledBack()).isPositive();
  }

  @Test
  void aRunThatStopsWhilePeersHaveCommittedBeyondGvtResumesExactly(@TempDir Path folder) {
    Simulation simulation = generated(Shape.withEverything(9)).peers(3);
    Path reference = folder.resolve("reference");
    Result expected = Runs.sequentially(simulation.out(reference.toString()));
    int number = 0;
    for (Simulation variant : variants(simulation)) {
      Path out = folder.resolve("run" + number++);
      Simulation stored = variant.out(out.toString());
      AtomicLong asked = new AtomicLong();
      Result first = Lockstep.run(stored.stopWhen(() -> asked.incrementAndGet() > 3));

      assertThat(first.stopReason()).isEqualTo(StopReason.INTERRUPTED);
      assertThat(first.digest())
          .isEqualTo(Runs.sequentially(simulation.end(first.time())).digest());
      assertThat(stored.resume().digest()).isEqualTo(expected.digest());
      Runs.assertSameOutputs(out, reference);
    }
  }

  @OnEveryEngine
  void theFirstEventToBreakTheLookaheadFailsTheRun(Engine engine) {
    Simulation hasty =
        Script.simulation(
                6,
                setup -> {
                  setup.lookahead(1);
                  return new Script(
                      lp -> lp.send(lp.id(), 0.75 - lp.id() / 8.0),
                      (lp, event) -> lp.send((lp.id() + 1) % 6, lp.now() < 3 ? 1 : 0.5));
                })
            .end(10);

    assertThatThrownBy(() -> Runs.inLockstep(engine, hasty))
        .hasMessageStartingWith(
            "LP 2 failed at time 3.125: it sent LP 3 an event for the time 3.625,"
                + " but its lookahead is 1.");
  }

  private static Simulation generated(Shape shape) {
    return Simulation.of(
            "generated", setup -> new GeneratedModel(setup, shape.withLookahead(LOOKAHEAD)))
        .end(6);
  }

  private static List<Simulation> variants(Simulation simulation) {
    Simulation sync = simulation.engine(Engine.SYNC);
    Simulation justBeyond = simulation.optimism(1.1 * LOOKAHEAD);
    return List.of(
        sync,
        sync.eventLimit(3),
        simulation,
        simulation.optimism(0),
        simulation.optimism(0).eventLimit(3),
        justBeyond,
        justBeyond.eventLimit(3),
        justBeyond.lazyCancellation(true).memoryBudget(64_000),
        simulation.optimism(3).lazyCancellation(true).eventLimit(3),
        simulation.optimism(3).throttle(true));
  }
}
