package dev.warpstep.internal.bsp.job;

import dev.warpstep.Exchange;
import dev.warpstep.internal.base.words.Frame;
import dev.warpstep.internal.bsp.exchange.TaskLayout;
import java.util.List;
import java.util.OptionalDouble;

/**
 * A job that can run in other processes, since all it needs travels as words and class files.
 *
 * @param name a name for people
 * @param peers the number of peers
 * @param apart whether each peer must have a process of its own on a cluster
 * @param exchange how they meet
 * @param program what each runs: a public class with a public constructor without arguments
 * @param input what each is given
 * @param userClasses classes whose jar or folder the tasks must be able to load from
 * @param monitor the client's side of the running job
 */
public record Job(
    String name,
    int peers,
    boolean apart,
    Exchange exchange,
    Class<? extends TaskProgram> program,
    Frame input,
    List<Class<?>> userClasses,
    Monitor monitor) {

  /** Describes a job whose peers may share processes. */
  public Job(
      String name,
      int peers,
      Exchange exchange,
      Class<? extends TaskProgram> program,
      Frame input,
      List<Class<?>> userClasses,
      Monitor monitor) {
    this(name, peers, false, exchange, program, input, userClasses, monitor);
  }

  /** Shares the peers among tasks. On Hama's own exchange, each is a task. */
  public TaskLayout layout(int mostPeersPerTask) {
    return TaskLayout.of(peers, apart || exchange == Exchange.HAMA ? 1 : mostPeersPerTask);
  }

  /** Hears from a running job, and can ask it to stop. Any thread may call it. */
  public interface Monitor {
    /** Takes what a task passed to {@link Task#report}. */
    default void report(Frame progress) {}

    /** Returns whether the tasks should be asked to finish early. */
    default boolean stopRequested() {
      return false;
    }

    /** Returns the share of the job that the reports so far show to be done, if they do. */
    default OptionalDouble progress() {
      return OptionalDouble.empty();
    }

    /** Takes a sentence about something that may go wrong. */
    default void warn(String warning) {}
  }
}
