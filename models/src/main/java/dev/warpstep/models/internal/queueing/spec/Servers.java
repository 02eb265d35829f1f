package dev.warpstep.models.internal.queueing.spec;

/**
 * The servers of a delay or a queue.
 *
 * @param share what one busy server adds to the utilization
 */
public record Servers(int count, double share, Capacity capacity, Discipline discipline) {
  public static final int MOST = 1_000_000;
  public static final int UNLIMITED = Integer.MAX_VALUE;

  public static Servers of(Station station) {
    return station instanceof Station.Queue queue
        ? new Servers(queue.servers(), 1.0 / queue.servers(), queue.capacity(), queue.discipline())
        : new Servers(UNLIMITED, 1, Capacity.UNLIMITED, Discipline.FCFS);
  }
}
