package dev.warpstep.internal.run.adaptation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.warpstep.Engine;
import dev.warpstep.Result;
import dev.warpstep.RunDescription;
import dev.warpstep.Simulation;
import dev.warpstep.internal.kernel.placement.Placement;
import dev.warpstep.internal.kernel.shard.Shard;
import dev.warpstep.internal.protocol.gvt.Messenger;
import dev.warpstep.internal.run.client.PreparedSimulation;
import dev.warpstep.internal.run.driver.Lockstep;
import dev.warpstep.testmodels.Relay;
import dev.warpstep.testmodels.Script;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The choice of peers in real runs, on a made-up clock by which each event takes a given time. */
class PeerChoiceTest {
  /** About 100,000 events, which take 20 s on one peer. */
  private static final Simulation RELAY =
      Relay.simulation(400, 1, (lp, count) -> {})
          .end(150)
          .peers(4)
          .automaticEngine()
          .eventLimit(100);

  private static final double NANOS_ALONE = 200_000;
  private static final String DIGEST = RELAY.engine(Engine.SEQUENTIAL).run().digest();

  private double seconds;
  private long events;
  private double busyFrom;
  private double busyUntil;

  @Test
  void itSpreadsEarlyAndStaysWhereMorePeersGain() {
    assertThat(peersChosen(RELAY, 4, peers -> 3)).containsExactly(4);
    assertThat(speedup()).isGreaterThan(2.7);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.1, 0.5, 0.9})
  void whereMorePeersLoseItDrawsBackAndLosesUnderATenth(double gain) {
    assertThat(peersChosen(RELAY, 4, peers -> gain)).containsExactly(4, 1);
    assertThat(speedup()).isBetween(0.9, 1.0);
  }

  @Test
  void itDrawsBackWhenOtherProcessesComeAndSpreadsAgainOnceTheyHaveGone() {
    busyFrom = 3;
    busyUntil = 5.5;
    assertThat(peersChosen(RELAY, 4, peers -> isBusy() ? 0.1 : 2)).containsExactly(4, 1, 4);
    assertThat(speedup()).isGreaterThan(1.3);
  }

  @Test
  void itTakesOnlyTheCoresThatAreFree() {
    assertThat(peersChosen(RELAY, 2, peers -> peers)).containsExactly(2);
    assertThat(run(RELAY, 1, peers -> peers).decisions())
        .extracting(Result.Decision::reason)
        .containsExactly("Ran on one peer: the other cores were busy.");
  }

  @Test
  void aShortRunAndAChainOfEventsStayOnOnePeerAndSayWhy() {
    assertThat(run(RELAY.end(5), 4, peers -> 4).decisions())
        .extracting(Result.Decision::reason)
        .containsExactly("Ran on one peer: the run was too short to gain from more.");
    Simulation chain =
        Script.simulation(
                4,
                setup ->
                    new Script(
                        lp -> {
                          if (lp.id() == 0) {
                            lp.send(0, 0);
                          }
                        },
                        (lp, event) -> lp.send((lp.id() + 1) % 4, 1)))
            .end(50_000)
            .peers(4)
            .automaticEngine()
            .eventLimit(100);
    assertThat(run(chain, 4, peers -> 4).decisions().get(0).reason())
        .contains("too few can run at once");
  }

  private List<Integer> peersChosen(
      Simulation simulation, int freeCores, IntToDoubleFunction gain) {
    Result result = run(simulation, freeCores, gain);
    assertThat(result.digest()).isEqualTo(DIGEST);
    return result.decisions().stream().map(Result.Decision::peers).toList();
  }

  private boolean isBusy() {
    return seconds > busyFrom && seconds < busyUntil;
  }

  private double speedup() {
    return events * NANOS_ALONE / 1e9 / seconds;
  }

  private Result run(Simulation simulation, int freeCores, IntToDoubleFunction gain) {
    seconds = 0;
    events = 0;
    RunDescription run = PreparedSimulation.of(simulation).run();
    PeerChoice choice =
        new PeerChoice(
            run,
            most ->
                CompletableFuture.completedFuture(
                    Placement.blocks(run.lps(), isBusy() ? 1 : Math.min(most, freeCores))),
            null);
    return Lockstep.run(
        simulation,
        new PlacementPolicy() {
          private int peers;

          @Override
          public void begin(long nanos, Placement placement, Shard shard) {
            peers = placement.peers();
            choice.begin((long) (seconds * 1e9), placement, shard);
          }

          @Override
          public Request request(long nanos, Messenger messenger) {
            long committed =
                Math.max(
                    events, peers == 1 ? messenger.own().committed : messenger.all().committed);
            seconds +=
                (committed - events)
                    * NANOS_ALONE
                    / 1e9
                    / (peers == 1 ? 1 : gain.applyAsDouble(peers));
            events = committed;
            return choice.request((long) (seconds * 1e9), messenger);
          }

          @Override
          public Placement place(Placement current, long[] recentEvents) {
            return choice.place(current, recentEvents);
          }

          @Override
          public List<Result.Decision> decisions() {
            return choice.decisions();
          }
        });
  }
}
