package dev.warpstep.cli.internal.option;

import static org.assertj.core.api.Assertions.assertThat;

import dev.warpstep.Engine;
import dev.warpstep.Result;
import dev.warpstep.Simulation;
import dev.warpstep.internal.run.driver.Lockstep;
import dev.warpstep.models.ClosedNetwork;
import dev.warpstep.models.Phold;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class BuiltInModelsTest {
  @ParameterizedTest
  @EnumSource
  void pholdAndTheClosedNetworkKeepTheirPromisesOnEveryEngine(Engine engine) {
    for (Simulation model :
        List.of(
            Simulation.of(Phold.class).parameter("lookahead", 0.1),
            Simulation.of(ClosedNetwork.class))) {
      Simulation small = model.parameter("lps", 20).end(100);
      assertThat(Lockstep.run(small.engine(engine).peers(3)).digest())
          .isEqualTo(small.engine(Engine.SEQUENTIAL).run().digest());
    }
  }

  @Test
  void eachIsListedUnderTheNameThatItsResultsCarry() {
    assertThat(BuiltInModels.all())
        .filteredOn(entry -> entry.extensions().isEmpty())
        .isNotEmpty()
        .allSatisfy(
            entry -> {
              Result result = Simulation.of(entry.type()).engine(Engine.SEQUENTIAL).end(1).run();
              assertThat(BuiltInModels.named(result.run().model())).contains(entry);
            });
  }
}
