package dev.warpstep.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.warpstep.Engine;
import dev.warpstep.InvalidInputException;
import dev.warpstep.Result;
import dev.warpstep.Simulation;
import dev.warpstep.internal.run.driver.Lockstep;
import java.util.EnumSet;
import java.util.Set;

/** Compares the parallel engines with the sequential one. */
public final class EveryEngine {
  private EveryEngine() {}

  /**
   * Requires the sequential result of every engine, or of window a refusal if it has no lookahead.
   */
  public static void assertAgreement(Simulation simulation, int peers, boolean hasLookahead) {
    Result sequential = simulation.engine(Engine.SEQUENTIAL).run();
    Set<Engine> engines = EnumSet.complementOf(EnumSet.of(Engine.SEQUENTIAL));
    if (!hasLookahead) {
      engines.remove(Engine.WINDOW);
      assertThatThrownBy(() -> Lockstep.run(simulation.engine(Engine.WINDOW).peers(peers)))
          .isInstanceOf(InvalidInputException.class)
          .hasMessageContaining("needs lookahead");
    }
    for (Engine engine : engines) {
      Result parallel = Lockstep.run(simulation.engine(engine).peers(peers));
      assertThat(parallel.digest()).as("%s", engine).isEqualTo(sequential.digest());
      assertThat(parallel.metrics()).as("%s", engine).isEqualTo(sequential.metrics());
      assertThat(parallel.warnings()).as("%s", engine).isEqualTo(sequential.warnings());
    }
  }
}
