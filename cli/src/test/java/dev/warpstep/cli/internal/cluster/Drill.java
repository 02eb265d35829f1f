package dev.warpstep.cli.internal.cluster;

import dev.warpstep.Exchange;
import dev.warpstep.SimulationException;
import dev.warpstep.internal.base.words.Bytes;
import dev.warpstep.internal.base.words.Frame;
import dev.warpstep.internal.base.words.FrameReader;
import dev.warpstep.internal.bsp.exchange.Transport;
import dev.warpstep.internal.bsp.job.Job;
import dev.warpstep.internal.bsp.job.Task;
import dev.warpstep.internal.bsp.job.TaskProgram;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.LongSupplier;

/** A small program for a cluster's tasks. The first word of its input chooses what it does. */
public final class Drill implements TaskProgram {
  static final int SUPERSTEPS = 60;
  static final int RESULT_WORDS = 1 << 20;

  enum Part {
    TRADE,
    UNTIL_STOPPED,
    CRASH,
    CALL_USER_CLASSES;

    Job job(int peers, Exchange exchange, List<Class<?>> userClasses, Job.Monitor monitor) {
      Frame input = new Frame();
      Bytes.writeText(name(), input);
      userClasses.forEach(type -> Bytes.writeText(type.getName(), input));
      return new Job("drill", peers, exchange, Drill.class, input, userClasses, monitor);
    }
  }

  @Override
  public Frame run(Frame input, Task task) {
    FrameReader reader = new FrameReader(input);
    return switch (Part.valueOf(Bytes.readText(reader))) {
      case TRADE -> trade(task);
      case UNTIL_STOPPED -> runUntilStopped(task);
      case CRASH -> crashOnPeerOne(task);
      case CALL_USER_CLASSES -> callUserClasses(reader, task);
    };
  }

  /** Peers stall in turn, which is when Hama's barrier lets messages arrive early. */
  private static Frame trade(Task task) {
    Transport transport = task.transport();
    for (long step = 0; step < SUPERSTEPS; step++) {
      for (int to = 0; to < transport.peers(); to++) {
        transport.outgoing(to).add(100 * step + 10L * transport.peer() + to);
      }
      if (step % 7 == transport.peer()) {
        LockSupport.parkNanos(30_000_000);
      }
      transport.sync();
      for (int from = 0; from < transport.peers(); from++) {
        Frame frame = transport.incoming(from);
        if (frame.size() != 1 || frame.get(0) != 100 * step + 10L * from + transport.peer()) {
          throw new SimulationException("Wrong frame in superstep " + step + ".");
        }
      }
      if (transport.peer() == 0) {
        task.report(words(step, 1));
      }
    }
    return words(transport.peer(), RESULT_WORDS);
  }

  private static Frame runUntilStopped(Task task) {
    Transport transport = task.transport();
    transport.sync();
    task.report(new Frame());
    do {
      LockSupport.parkNanos(10_000_000);
      for (int to = 0; to < transport.peers(); to++) {
        transport.outgoing(to).add(task.stopRequested() ? 1 : 0);
      }
      transport.sync();
    } while (transport.incoming(0).get(0) == 0);
    return words(transport.peer(), 1);
  }

  private static Frame crashOnPeerOne(Task task) {
    if (task.transport().peer() == 1) {
      throw new IllegalStateException("a bug");
    }
    return runUntilStopped(task);
  }

  private static Frame callUserClasses(FrameReader names, Task task) {
    Frame answers = new Frame();
    while (names.remaining() > 0) {
      try {
        Class<?> type = task.classLoader().loadClass(Bytes.readText(names));
        answers.add(((LongSupplier) type.getConstructor().newInstance()).getAsLong());
      } catch (ReflectiveOperationException e) {
        throw new IllegalStateException(e);
      }
    }
    return answers;
  }

  /** Returns consecutive numbers. */
  private static Frame words(long first, int count) {
    Frame frame = new Frame();
    for (int index = 0; index < count; index++) {
      frame.add(first + index);
    }
    return frame;
  }
}
