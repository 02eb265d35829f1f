package dev.warpstep.models;

import static org.assertj.core.api.Assertions.assertThat;

import dev.warpstep.Engine;
import dev.warpstep.Result;
import dev.warpstep.Simulation;
import org.junit.jupiter.api.Test;

class BuiltInModelsTest {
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
