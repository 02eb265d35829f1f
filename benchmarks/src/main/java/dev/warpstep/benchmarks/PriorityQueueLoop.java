package dev.warpstep.benchmarks;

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

  /** Runs the workload that the one argument names, and prints its rate. */
  public static void main(String[] arguments) {
    PholdShape phold = PholdShape.of(Workload.named(arguments[0]));
    SplittableRandom random = new SplittableRandom(1);
    PriorityQueue<Hop> pending = new PriorityQueue<>();
    for (int i = 0; i < phold.lps() * phold.density(); i++) {
      pending.add(new Hop(phold.delay(random), i / phold.density()));
    }
    long events = 0;
    long began = System.nanoTime();
    for (Hop hop = pending.remove(); hop.time() < phold.end(); hop = pending.remove()) {
      pending.add(new Hop(hop.time() + phold.delay(random), phold.destination(hop.lp(), random)));
      events++;
    }
    System.out.println("eventsPerSecond " + events * 1e9 / (System.nanoTime() - began));
  }
}
