package dev.warpstep.models.internal.queueing.yaml;

import static dev.warpstep.models.internal.queueing.Networks.assertEstimates;
import static org.assertj.core.api.Assertions.assertThat;

import dev.warpstep.Result;
import dev.warpstep.models.internal.queueing.Networks;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A closed network keeps its jobs, unless its file says that they are dropped. */
class ClosedJobsTest {
  private static final String REST =
      "rest: {type: delay, service: {exponential: 2}, jobs: 6, to: q}\n";
  private static final String QUEUE = "q: {service: {exponential: 1}, to: rest";

  @ParameterizedTest
  @ValueSource(
      strings = {
        REST + QUEUE + ", capacity: 2}",
        REST + QUEUE + "}\nr: {type: region, stations: q, capacity: 2}",
        REST
            + "q: {type: place, capacity: 2}\nt: {type: transition, takes: q, time: 1, gives: rest}",
        "rest: {type: delay, service: 1, jobs: 6, routing: shortest-queue, to: q}\n"
            + QUEUE
            + ", capacity: 1, parallel: 2}",
        "rest: {service: 1, batchService: {most: 3}, jobs: 6, to: q}\n" + QUEUE + ", capacity: 1}",
        REST
            + "q: {type: fork, to: a, tasksPerLink: 2}\na: {service: 1, capacity: 1, to: j}\nj: {type: join, to: rest}",
        """
        classes: {job: {}, other: {}}
        in: {perClass: {other: {arrivals: 1}}, to: out}
        out: sink
        rest: {type: delay, service: {exponential: 2}, perClass: {job: {jobs: 6}}, to: q}
        q: {service: {exponential: 1}, capacity: 2, to: rest}"""
      })
  void noneIsLostByDefault(String stations) {
    Result result = run(stations, 200);

    assertThat(result.metric("system.job.dropRate").mean()).isZero();
    assertThat(result.metric("rest.throughput").mean()).isGreaterThan(0.3);
  }

  /** A blocked job stays at the delay, so this is the machine repairman's model. */
  @Test
  void blockedJobsAreServedInTurn() {
    double idle = 1 / (1 + 3 + 7.5 + 15 + 22.5 + 22.5 + 11.25);

    assertEstimates(run(REST + QUEUE + ", capacity: 2}", 4e4), "q.throughput", 1 - idle);
  }

  @Test
  void aQueueWithRoomForAllRunsAsOneWithNoLimit() {
    assertThat(run(REST + QUEUE + ", capacity: 6}", 200).digest())
        .isEqualTo(run(REST + QUEUE + "}", 200).digest());
  }

  @Test
  void theFileMaySayDrop() {
    Result result = run(REST + QUEUE + ", capacity: 2, whenFull: drop}", 200);

    assertThat(result.metric("system.population").last()).isEqualTo(2);
  }

  @Test
  void openJobsAtTheSameQueueAreStillDropped() {
    Result result =
        run(
            """
            classes: {job: {reference: rest}, guest: {}}
            in: {perClass: {guest: {arrivals: {exponential: 1}}}, to: q}
            rest: {type: delay, service: {exponential: 2}, perClass: {job: {jobs: 6}}, to: q}
            q: {service: {exponential: 1}, capacity: 2, to: rest, perClass: {guest: {to: out}}}
            out: sink""",
            200);

    assertThat(result.metric("system.job.population").last()).isEqualTo(6);
    assertThat(result.metric("system.guest.dropRate").mean()).isGreaterThan(0.5);
  }

  private static Result run(String stations, double end) {
    return Networks.run(Samples.read(Solved.of("closed", stations, Map::of).yaml()), end);
  }
}
