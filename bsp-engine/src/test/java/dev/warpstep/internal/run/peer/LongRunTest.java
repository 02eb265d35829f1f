package dev.warpstep.internal.run.peer;

import static org.assertj.core.api.Assertions.assertThat;

import dev.warpstep.Engine;
import dev.warpstep.Result;
import dev.warpstep.Simulation;
import dev.warpstep.internal.run.driver.Lockstep;
import dev.warpstep.model.Event;
import dev.warpstep.model.LongQueue;
import dev.warpstep.model.Lp;
import dev.warpstep.model.Model;
import dev.warpstep.model.Tally;
import java.lang.management.ManagementFactory;
import java.util.function.Function;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What must not grow with the length of a run. Lockstep keeps all allocation on this thread. */
@Tag("slow")
class LongRunTest {
  /** Tokens hop among the first LPs. The last LP has one event, just before the end. */
  private static Simulation hopping(double remote, double end) {
    return Simulation.of(
            "hopping",
            setup -> {
              setup.lps(17);
              LongQueue recent = setup.longQueue("recent");
              Tally gaps = setup.statistics().tally("gaps");
              return new Model() {
                @Override
                public void start(Lp lp) {
                  lp.send(lp.id(), lp.id() == 16 ? end - 1 : 0);
                }

                @Override
                public void handle(Lp lp, Event event) {
                  recent.addLast(lp, event.sender());
                  if (recent.size(lp) > 3) {
                    recent.removeFirst(lp);
                  }
                  gaps.observe(lp, lp.now());
                  if (lp.id() != 16) {
                    int next = lp.random().chance(remote) ? lp.random().nextInt(16) : lp.id();
                    lp.send(next, lp.random().exponential(1));
                  }
                }
              };
            })
        .peers(2)
        .end(end);
  }

  @ParameterizedTest
  @CsvSource({
    "SEQUENTIAL, 1, 0",
    "SYNC, 1, 0",
    "SYNC, 0, 0",
    "ASYNC, 1, 1",
    "ASYNC, 0, Infinity",
  })
  void aRunTenTimesLongerAllocatesNoMore(Engine engine, double remote, double optimism) {
    Function<Double, Simulation> until =
        end -> hopping(remote, end).engine(engine).optimism(optimism);
    Lockstep.run(until.apply(10.0));

    long shortRun = bytesAllocatedBy(until.apply(20_000.0));
    long longRun = bytesAllocatedBy(until.apply(200_000.0));

    // The long run has 2.9 million more events: one object each would be 46 MB.
    assertThat(longRun - shortRun).isLessThan(1_000_000);
  }

  @Test
  void aPeerThatRanFarAheadIsRolledBackNowAndThenSoThatItsLogCanMoveOn() {
    Simulation tickTock =
        Simulation.of(
                "tick-tock",
                setup -> {
                  setup.lps(3);
                  return new Model() {
                    @Override
                    public void start(Lp lp) {
                      if (lp.id() > 0) {
                        lp.send(lp.id(), lp.id() == 2 ? 99_999 : 0);
                      }
                    }

                    @Override
                    public void handle(Lp lp, Event event) {
                      if (lp.id() < 2) {
                        lp.send(1 - lp.id(), 1);
                      }
                    }
                  };
                })
            .end(100_000);

    Result result = Lockstep.run(tickTock.engine(Engine.SYNC).peers(3));

    assertThat(result.events().rolledBack()).isBetween(1L, 10L);
    assertThat(result.digest()).isEqualTo(tickTock.engine(Engine.SEQUENTIAL).run().digest());
  }

  private static long bytesAllocatedBy(Simulation simulation) {
    var threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
    long before = threads.getCurrentThreadAllocatedBytes();
    Lockstep.run(simulation);
    return threads.getCurrentThreadAllocatedBytes() - before;
  }
}
