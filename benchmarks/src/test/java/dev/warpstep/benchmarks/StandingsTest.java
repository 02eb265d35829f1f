package dev.warpstep.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class StandingsTest {
  private final Standings standings = new Standings("standard");

  private void add(String contender, String... outputs) {
    standings.add(
        Contender.parse(contender, null),
        Stream.of(outputs).map(output -> new Measurement(output, 1.5, 200)).toList());
  }

  @Test
  void rowsGiveMedianRangeAndRatioToTheFirstThatRan() {
    add("ssj");
    add("a=x", "eventsPerSecond: 9e+06", "eventsPerSecond: 1000000", "eventsPerSecond: 2.0E6");
    add("b=x", "{\"eventsPerSecond\" : 4e6}", "{\"eventsPerSecond\":6e6,\"more\":1}");
    assertThat(standings.lines().stream().skip(1).map(line -> line.replaceAll(" +", " ")))
        .containsExactly(
            "a 2.000 1.000 to 9.000 1.00 200 1.50",
            "b 5.000 4.000 to 6.000 2.50 200 1.50",
            "ssj is left out: it cannot run this workload.");
  }

  @Test
  void aProgramThatPrintsNoRateFailsTheBenchmark() {
    add("a=x", "eventsPerSecond: unknown 5");
    assertThatThrownBy(standings::lines).hasMessageContaining("reported no eventsPerSecond");
  }

  @Test
  void onlyWarpstepsDigestsMustAgree() {
    add("sequential", "{\"digest\" : \"0a\"}");
    add("a=x", "digest: ff");
    add("sync", "{\"digest\" : \"0a\"}");
    standings.checkDigests();
    add("async", "{\"digest\" : \"0a\"}", "{\"digest\" : \"0b\"}");
    assertThatThrownBy(standings::checkDigests)
        .hasMessage("The digests differ on standard: {0a=[async, sequential, sync], 0b=[async]}.");
  }
}
