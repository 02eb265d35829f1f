package dev.warpstep.testmodels;

import dev.warpstep.Simulation;
import dev.warpstep.model.Counter;
import dev.warpstep.model.Event;
import dev.warpstep.model.Level;
import dev.warpstep.model.LongState;
import dev.warpstep.model.Lp;
import dev.warpstep.model.Model;
import dev.warpstep.model.Output;
import dev.warpstep.model.RandomStream;
import dev.warpstep.model.Setup;
import dev.warpstep.model.Tally;
import java.util.function.BiConsumer;

/**
 * Tokens hop between LPs whose state is a few words, with every kind of statistic. Delays are whole
 * multiples of a half, so most times tie, and an LP often sends itself an event for the same time.
 */
public final class Relay implements Model {
  /** A row of the output. */
  public record Hop(long count, int sender) {}

  private final int lps;
  private final double lookahead;
  private final LongState count;
  private final Level load;
  private final Tally gaps;
  private final Counter hops;
  private final Output<Hop> rows;
  private final BiConsumer<Lp, Long> hook;

  /** The hook hears of each event, with the LP's count of them. */
  public Relay(Setup setup, int lps, double lookahead, BiConsumer<Lp, Long> hook) {
    this.lps = lps;
    this.lookahead = lookahead;
    this.hook = hook;
    setup.lps(lps);
    setup.lookahead(lookahead);
    count = setup.longState("count");
    load = setup.statistics().level("load");
    gaps = setup.statisticsPerLp().tallyWithQuantiles("gap");
    hops = setup.statistics().rate("hops");
    setup.metricAlias("traffic", "hops");
    rows = setup.output("hops", Hop.class);
  }

  public static Simulation simulation(int lps, double lookahead, BiConsumer<Lp, Long> hook) {
    return Simulation.of("relay", setup -> new Relay(setup, lps, lookahead, hook));
  }

  @Override
  public void start(Lp lp) {
    lp.send(lp.id(), 0);
    lp.send(lp.id(), 0.5);
  }

  @Override
  public void handle(Lp lp, Event event) {
    long seen = count.add(lp, 1 + event.sender() % 2);
    hook.accept(lp, seen);
    RandomStream random = lp.random();
    load.add(lp, random.nextDouble() - 0.5);
    gaps.observe(lp, random.exponential(1));
    hops.increment(lp);
    rows.write(lp, new Hop(seen, event.sender()));
    boolean stays = random.chance(0.3);
    lp.send(
            stays ? lp.id() : random.nextInt(lps),
            (stays ? 0 : lookahead) + random.nextInt(3) / 2.0)
        .priority(random.nextInt(2));
  }
}
