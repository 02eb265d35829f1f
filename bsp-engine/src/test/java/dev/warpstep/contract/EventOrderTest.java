package dev.warpstep.contract;

import static org.assertj.core.api.Assertions.assertThat;

import dev.warpstep.Engine;
import dev.warpstep.Metric;
import dev.warpstep.Result;
import dev.warpstep.Simulation;
import dev.warpstep.model.Counter;
import dev.warpstep.model.LongField;
import dev.warpstep.model.LongState;
import dev.warpstep.model.Lp;
import dev.warpstep.model.Outgoing;
import dev.warpstep.testmodels.Script;
import java.util.function.Consumer;

/** In each test LP 0 should receive its digits in rising order. */
class EventOrderTest {
  private static final int LPS = 4;
  private static final long RELAY = 0;

  /** Sends digits, and {@link #RELAY} events on which the receiver runs a test's own code. */
  private record Post(Lp lp, LongField digit) {
    Outgoing send(double delay, long value) {
      return lp.send(0, delay).with(digit, value);
    }

    void relayAfter(double delay) {
      lp.send(lp.id(), delay).with(digit, RELAY);
    }
  }

  @OnEveryEngine
  void timeComesFirstThenPriorityThenSenderThenOrderOfSending(Engine engine) {
    Consumer<Post> start =
        messenger -> {
          switch (messenger.lp().id()) {
            case 0 -> {
              messenger.send(3, 8).priority(Short.MIN_VALUE);
              messenger.send(2, 7).priority(1);
            }
            case 1 -> messenger.relayAfter(1);
            case 2 -> {
              messenger.send(2, 5);
              messenger.send(2, 6);
            }
            default -> {
              messenger.send(2, 2).priority(-1);
              messenger.send(1, 1).priority(Short.MAX_VALUE);
            }
          }
        };
    Consumer<Post> relay =
        messenger -> {
          messenger.send(1, 3);
          messenger.send(1, 4);
        };

    assertThat(digitsReceived(engine, start, relay)).isEqualTo(12_345_678);
  }

  @OnEveryEngine
  void aZeroOrTooSmallDelayFollowsAllEventsOfTheCurrentDepthWhateverItsPriority(Engine engine) {
    Consumer<Post> start =
        messenger -> {
          switch (messenger.lp().id()) {
            case 1 -> messenger.relayAfter(1);
            case 3 -> messenger.send(1, 1).priority(Short.MAX_VALUE);
            default -> {}
          }
        };
    Consumer<Post> relay =
        messenger -> {
          messenger.send(Math.ulp(1.0), 5).priority(Short.MIN_VALUE);
          messenger.send(0, 4).priority(1);
          messenger.send(1e-20, 3);
          messenger.send(-0.0, 2).priority(Short.MIN_VALUE);
        };

    assertThat(digitsReceived(engine, start, relay)).isEqualTo(12_345);
  }

  @OnEveryEngine
  void theEventsOfStartHandlersHaveDepthZero(Engine engine) {
    Consumer<Post> start =
        messenger -> {
          switch (messenger.lp().id()) {
            case 1 -> messenger.relayAfter(0);
            case 3 -> messenger.send(0, 1);
            default -> {}
          }
        };

    assertThat(digitsReceived(engine, start, messenger -> messenger.send(0, 2).priority(-1)))
        .isEqualTo(12);
  }

  private static double digitsReceived(Engine engine, Consumer<Post> start, Consumer<Post> relay) {
    Simulation simulation =
        Script.simulation(
            LPS,
            setup -> {
              LongField digit = setup.longField("digit");
              LongState digits = setup.longState("digits");
              Counter received = setup.statistics().counter("received");
              return new Script(
                  lp -> start.accept(new Post(lp, digit)),
                  (lp, event) -> {
                    if (event.get(digit) == RELAY) {
                      relay.accept(new Post(lp, digit));
                    } else {
                      digits.set(lp, 10 * digits.get(lp) + event.get(digit));
                    }
                  },
                  lp -> received.add(lp, digits.get(lp)));
            });
    return Runs.mean(Runs.on(engine, simulation), "received");
  }

  @OnEveryEngine
  void aFieldSetOnAnEarlierOutgoingReachesItsOwnEvent(Engine engine) {
    Simulation simulation =
        Script.simulation(
            3,
            setup -> {
              setup.lookahead(1);
              LongField amount = setup.longField("amount");
              Counter received = setup.statisticsPerLp().counter("received");
              return new Script(
                  lp -> {
                    if (lp.id() == 0) {
                      Outgoing earlier = lp.send(1, 1);
                      lp.send(2, 1).with(amount, 222);
                      earlier.with(amount, 111);
                    }
                  },
                  (lp, event) -> received.add(lp, event.get(amount)));
            });

    Result result = Runs.inLockstep(engine, simulation);

    assertThat(result.metrics().values())
        .extracting(Metric::mean)
        .containsExactly(0.0, 111.0, 222.0);
  }
}
