package dev.warpstep.analysis.internal.estimation.regeneration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.warpstep.InvalidInputException;
import dev.warpstep.Simulation;
import dev.warpstep.analysis.internal.estimation.Estimates;
import dev.warpstep.analysis.internal.estimation.Estimator;
import dev.warpstep.analysis.internal.estimation.Networks;
import dev.warpstep.models.QueueingNetwork;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.SortedMap;
import java.util.TreeMap;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Tag("slow")
class PollingEstimatorTest {
  private static final Estimator POLLING = new PollingEstimator();

  @TempDir Path folder;

  @Test
  void shortRunsOfAnOverloadedQueueComeWithinTwoPercent() throws IOException {
    Estimates found = Queues.estimate(POLLING, Queues.overloaded(folder).end(8), 1000, "pilot=2");

    assertThat(Networks.mean(found, Queues.POPULATION)).isCloseTo(90.007, withinPercentage(2));
  }

  @Test
  void aDeadlockIsNamed() throws IOException {
    String network =
        """
    version: 1
    stations:
      in: {arrivals: {exponential: 1}, to: a}
      a: {service: {exponential: 0.3}, capacity: 2, whenFull: block, to: [b, out]}
      b: {service: {exponential: 0.3}, capacity: 1, whenFull: block, to: a}
      out: sink
    """;
    Simulation simulation =
        Simulation.of(QueueingNetwork.class)
            .parameter("file", Files.writeString(folder.resolve("net.yaml"), network))
            .end(2000);

    assertThat(Queues.estimate(POLLING, simulation, 4, "poll=a.population").warnings())
        .anyMatch(warning -> warning.contains("deadlock"));
  }

  @Test
  void theResultDoesNotDependOnThePeers() {
    Simulation ring = Networks.example("virtual-circuit").end(100).warmup(10);

    assertThat(Queues.estimate(POLLING, ring.peers(3), 10, "poll=hop2.population"))
        .isEqualTo(Queues.estimate(POLLING, ring, 10, "poll=hop2.population"));
  }

  @Test
  void aClosedNetworkKeepsItsJobsAndMeetsWangsValue() {
    Simulation ring = Networks.example("virtual-circuit").end(1000);
    Estimates found = Queues.estimate(POLLING, ring, 200, "poll=hop2.population", "pilot=10");

    assertThat(Networks.mean(found, "system.population")).isCloseTo(20, within(1e-9));
    assertThat(Networks.mean(found, "hop2.population")).isCloseTo(13.177, withinPercentage(3));
  }

  @Test
  void saysWhenTheSteadyStateLiesAboveTheValuesTried() throws IOException {
    Estimates found =
        Queues.estimate(POLLING, Queues.overloaded(folder).end(1), 2, "most=3", "pilot=2");

    assertThat(found.notes()).anyMatch(note -> note.contains("raise the option 'most'"));
  }

  @ParameterizedTest
  @CsvSource({
    // The first row holds the votes of Wang's Figure 4.3.
    "100 100 100 100 -14 -100 -100 -100 -100 -100 -100, 3, 4, 3, 4",
    "-1 -1 -1, 0, 0, 0, 0",
    "1 1 1, 2, 2, 2, 2",
    "5 0 0 -5, 0, 1, 0, 3",
    "8 -2 8 8 -8 -8, 0, 4, 3, 4"
  })
  void bothRulesBracketTheTurnOfTheVotes(String votes, int a, int b, int cutFrom, int cutTo) {
    SortedMap<Integer, Integer> margins = new TreeMap<>();
    Arrays.stream(votes.split(" "))
        .forEach(vote -> margins.put(margins.size(), Integer.valueOf(vote)));
    Poll poll = new Poll("q", margins);

    assertThat(poll.unanimous()).isEqualTo(new Range("q", a, b));
    assertThat(poll.bestCut()).isEqualTo(new Range("q", cutFrom, cutTo));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          pol=q.population | did you mean 'poll'
          poll=q.throughput | Unknown state variable
          most=101 | from 0 to 100
          pilot=0 | above 0
          pilot=1e999 | finite time
          pilot-runs=1.5 | whole number
          compare-at=9 | before the end of a pilot run
          rule=majority | Unknown rule
          """)
  void refusesABadOption(String option, String reason) throws IOException {
    Simulation queue = Queues.overloaded(folder).end(1);

    assertThatThrownBy(() -> Queues.estimate(POLLING, queue, 10, option))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(reason);
  }

  @Test
  void asksWhichOfSeveralVariablesToPoll() {
    assertThatThrownBy(() -> Queues.estimate(POLLING, Networks.example("virtual-circuit"), 10))
        .hasMessageContaining("poll=sender.population");
  }
}
