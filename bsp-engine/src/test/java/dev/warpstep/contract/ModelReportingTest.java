package dev.warpstep.contract;

import static org.assertj.core.api.Assertions.assertThat;

import dev.warpstep.Engine;
import dev.warpstep.Result;
import dev.warpstep.Simulation;
import dev.warpstep.model.Counter;
import dev.warpstep.model.Event;
import dev.warpstep.model.Lp;
import dev.warpstep.model.Model;
import dev.warpstep.model.Setup;
import dev.warpstep.model.TextOutput;
import dev.warpstep.testmodels.Script;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.io.TempDir;

/** Public, as the model class inside it must be. */
public class ModelReportingTest {
  @TempDir Path folder;

  @OnEveryEngine
  void aTextOutputHasItsHeaderAndOneHeadingForEachTime(Engine engine) {
    Simulation simulation =
        Script.simulation(
            2,
            setup -> {
              TextOutput log = setup.textOutput("log.txt", "begin\n", time -> "#" + (int) time);
              return new Script(
                  lp -> {
                    lp.send(1 - lp.id(), 1);
                    lp.send(1, 2);
                  },
                  (lp, event) -> log.write(lp, "=" + lp.id() + " from " + event.sender()));
            });

    Runs.on(engine, simulation.out(folder.toString()));

    assertThat(folder.resolve("output/log.txt"))
        .hasContent("begin\n#1\n=0 from 1\n=1 from 0\n#2\n=1 from 0\n=1 from 1\n");
  }

  @OnEveryEngine
  void warningsFromBeforeAndAfterTheRunReachTheListenerAndTheResult(Engine engine) {
    List<String> heard = new ArrayList<>();

    Result result = Runs.on(engine, Simulation.of(Worried.class).onWarning(heard::add));

    assertThat(result.warnings()).containsExactly("Before.", "2.0 events.").isEqualTo(heard);
    assertThat(result.remoteShare()).isEqualTo(engine == Engine.SEQUENTIAL ? 0 : 0.5);
  }

  /** Both LPs send one event to LP 0. */
  public static final class Worried implements Model {
    private final Counter events;

    /** Declares the counter and the first warning. */
    public Worried(Setup setup) {
      setup.lps(2);
      // Promising nothing lets the window engine run it too, one instant at a time.
      setup.promise();
      setup.warn("Before.");
      events = setup.statistics().counter("events");
    }

    @Override
    public void start(Lp lp) {
      lp.send(0, 1);
    }

    @Override
    public void handle(Lp lp, Event event) {
      events.increment(lp);
    }

    @Override
    public List<String> review(ToDoubleFunction<String> meanOf) {
      return List.of(meanOf.applyAsDouble("events") + " events.");
    }
  }
}
