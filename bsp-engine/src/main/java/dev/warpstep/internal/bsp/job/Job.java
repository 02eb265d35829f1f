package dev.warpstep.internal.bsp.job;

import dev.warpstep.Exchange;
import dev.warpstep.internal.base.words.Frame;
import java.util.List;

/**
 * A job that can run in other processes, since all it needs travels as words and class files.
 *
 * @param name a name for people
 * @param peers the number of tasks
 * @param exchange how they meet
 * @param program what each runs: a public class with a public constructor without arguments
 * @param input what each is given
 * @param userClasses classes whose jar or folder the tasks must be able to load from
 * @param monitor the client's side of the running job
 */
public record Job(
    String name,
    int peers,
    Exchange exchange,
    Class<? extends TaskProgram> program,
    Frame input,
    List<Class<?>> userClasses,
    Monitor monitor) {

  /** Hears from a running job, and can ask it to stop. Any thread may call it. */
  public interface Monitor {
    /** Takes what a task passed to {@link Task#report}. */
    default void report(Frame progress) {}

    /** Returns whether the tasks should be asked to finish early. */
    default boolean stopRequested() {
      return false;
    }

    /** Takes a sentence about something that may go wrong. */
    default void warn(String warning) {}
  }
}
