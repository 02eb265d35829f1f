package dev.warpstep.benchmarks;

import dev.warpstep.analysis.internal.papers.Work;
import java.util.PriorityQueue;
import java.util.SplittableRandom;

/** The yardstick: PHOLD as anyone would write it, with an object per event and the JDK's heap. */
public final class PriorityQueueLoop {
  private PriorityQueueLoop() {}

  private record Hop(double time, int lp) implements Comparable<Hop> {
    @Override
    public int compareTo(Hop other) {
      return Double.compare(time, other.time);
    }
  }

  /** Runs the PHOLD that the arguments describe, and prints its rate. */
  public static void main(String[] arguments) {
    PholdShape phold = PholdShape.parse(arguments);
    SplittableRandom random = new SplittableRandom(1);
    PriorityQueue<Hop> pending = new PriorityQueue<>();
    for (int i = 0; i < phold.lps() * phold.density(); i++) {
      pending.add(new Hop(delay(phold, random), i / phold.density()));
    }
    long events = 0;
    long outcome = 0;
    long began = System.nanoTime();
    for (Hop hop = pending.remove(); hop.time() < phold.end(); hop = pending.remove()) {
      outcome = Work.perform(outcome + 1, phold.work());
      double time = hop.time() + delay(phold, random);
      int lp = random.nextDouble() < phold.remote() ? random.nextInt(phold.lps()) : hop.lp();
      pending.add(new Hop(time, lp));
      events++;
    }
    report(events, System.nanoTime() - began, outcome);
  }

  private static double delay(PholdShape phold, SplittableRandom random) {
    return phold.lookahead() - phold.mean() * Math.log(1 - random.nextDouble());
  }

  /** Prints the rate, and the outcome of the work so that it cannot be optimised away. */
  static void report(long events, long nanos, long outcome) {
    System.out.println("eventsPerSecond: " + events * 1e9 / nanos);
    System.out.println("events: " + events);
    System.out.println("outcome: " + outcome);
  }
}
