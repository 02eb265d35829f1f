package dev.warpstep.internal.protocol;

import static org.assertj.core.api.Assertions.assertThat;

import dev.warpstep.internal.protocol.gvt.PeerStatus;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TunedOptimismTest {
  private static final int PEERS = 2;
  private static final double LOOKAHEAD = 0.5;

  /** A superstep with one event keeps one peer busy, however cheap its barrier is. */
  @ParameterizedTest
  @CsvSource({
    "1000,50,200,false",
    "1000,50,100000,true",
    "100,10000,200,false",
    "1,10000,200,true"
  })
  void speculatesWhereSuperstepsOfOneLookaheadAreDearOrNearlyEmpty(
      int events, long eventNanos, long barrierNanos, boolean speculates) {
    TunedOptimism optimism = new TunedOptimism(PEERS, LOOKAHEAD);
    PeerStatus all = new PeerStatus();
    all.computeNanos = events * eventNanos;
    all.leastWaitNanos = barrierNanos;
    all.waitNanos = PEERS * barrierNanos;

    double widest = 0;
    for (int superstep = 0; superstep < 20; superstep++) {
      all.bound.reset();
      all.bound.lowerTo(superstep * LOOKAHEAD, 0);
      all.processed += events;
      widest = Math.max(widest, optimism.window(all));
    }

    assertThat(widest > 0).isEqualTo(speculates);
  }
}
