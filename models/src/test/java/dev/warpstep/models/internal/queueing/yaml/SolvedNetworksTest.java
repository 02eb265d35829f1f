package dev.warpstep.models.internal.queueing.yaml;

import static dev.warpstep.models.internal.queueing.Networks.assertEstimates;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.warpstep.InvalidInputException;
import dev.warpstep.Result;
import dev.warpstep.SimulationException;
import dev.warpstep.models.internal.queueing.Networks;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds each policy to theory, to the schema, and to one digest. */
@Execution(ExecutionMode.CONCURRENT)
@Tag("slow")
class SolvedNetworksTest {
  private static final String NETWORKS = "dev.warpstep.models.internal.queueing.yaml.Solved#all";

  @ParameterizedTest
  @MethodSource(NETWORKS)
  void itAgreesWithTheory(Solved solved) {
    Result result = Networks.run(Samples.read(solved.yaml()), 2e5);

    solved.exact().get().forEach((metric, exact) -> assertEstimates(result, metric, exact));
    assertThat(result.warnings())
        .noneMatch(warning -> warning.contains("unstable") || warning.contains("unfinished"));
  }

  @ParameterizedTest
  @MethodSource(NETWORKS)
  void everyEngineAgreesAndARunResumes(Solved solved, @TempDir Path folder) {
    Networks.assertSameOnEveryEngineAndAfterAResume(
        Networks.simulation(Samples.read(solved.yaml())), 150, folder);
  }

  @Test
  void aLogFollowsEachJob(@TempDir Path folder) throws IOException {
    String network =
        Samples.stations(
            "in: {arrivals: 2, to: q}",
            "q: {service: 1, log: true, to: out}",
            "out: {type: sink, log: true}");

    Networks.simulation(Samples.read(network)).end(5.5).out(folder.toString()).run();

    assertThat(Files.readAllLines(folder.resolve("output/arrivals.csv")))
        .map(line -> line.replace(".0", "").replace("\"", ""))
        .containsExactly(
            "time,lp,station,job,jobClass,gap,classGap",
            "2,1,q,3,job,2,2",
            "3,2,out,3,job,3,3",
            "4,1,q,6,job,2,2",
            "5,2,out,6,job,2,2");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "{service: 1, to: out, retrial: 1} | without 'whenFull: retry'",
        "{service: 1, to: out, capacity: 1, whenFull: retry} | no time to retry",
        "{service: 1, to: out, balking: {1: 2}} | a probability",
        "{service: 1, to: out, patience: 1, discipline: srpt} | cannot renege",
        "{service: 1, to: out, batchService: 3, capacity: 2} | larger than the capacity",
        "{service: 1, to: out, sample: 2} | only to shortest-queue",
        "{service: 1, to: {out: {weight: 2}}} | except to round-robin",
        "{service: 1, to: out, serversPerJob: 2} | fewer servers",
        "{service: {trace: {file: lost.txt}}, to: out} | the trace 'lost.txt' is missing",
        "{service: {loadDependent: {times: {1: 1}, mean: 1 / m}}, to: out} | cannot have 'm'",
        "{type: transition, takes: in} | no place",
        "{type: region, stations: out} | cannot hold a source, sink",
        "{type: cache, capacity: 1, to: out} | needs the key 'onMiss'",
        "{type: fork, to: out, capacity: 1} | no join"
      })
  void aPolicyThatCannotRunIsNamedWithItsLine(String station, String message) {
    String network = Samples.stations("in: {arrivals: 1, to: q}", "q: " + station, "out: sink");

    assertThatThrownBy(() -> Samples.read(network))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll("line 4", message);
  }

  @Test
  void anEndlessLoopOfImmediateFiringsIsNamed() {
    String network =
        Samples.stations("p: {type: place, jobs: 1}", "t: {type: transition, takes: p, gives: p}");

    assertThatThrownBy(() -> Networks.run(Samples.read(network), 1))
        .isInstanceOf(SimulationException.class)
        .hasMessageContainingAll("(p)", "endless");
  }

  @Test
  void aTaskThatCanBeLostIsWarnedOf() {
    String network =
        Samples.stations(
            "in: {arrivals: 1, to: f}",
            "f: {type: fork, to: q, tasksPerLink: 2}",
            "q: {service: 0.1, capacity: 1, to: j}",
            "j: {type: join, to: out}",
            "out: sink");

    assertThat(Networks.run(Samples.read(network), 5).warnings())
        .anyMatch(warning -> warning.contains("can be lost at 'q'"));
  }
}
