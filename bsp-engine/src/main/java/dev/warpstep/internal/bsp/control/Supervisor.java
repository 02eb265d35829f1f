package dev.warpstep.internal.bsp.control;

import dev.warpstep.internal.base.words.Frame;
import dev.warpstep.internal.bsp.connection.Connection;
import dev.warpstep.internal.bsp.exchange.PeerLostException;
import dev.warpstep.internal.bsp.exchange.TaskLayout;
import dev.warpstep.internal.bsp.job.Job;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;

/** Starts a job's tasks on their work and follows them to their results. Closing it ends them. */
public final class Supervisor implements AutoCloseable {
  private static final Duration PERIOD = Duration.ofMillis(50);

  /** What a cluster does every so often while its job runs. It throws if the job is lost. */
  public interface Watch {
    void look() throws IOException;
  }

  private final Job job;
  private final TaskLayout layout;
  private final BlockingQueue<ControlLink.Message> news = new LinkedBlockingQueue<>();
  private final List<ControlLink> links = new ArrayList<>();
  private final SortedMap<Integer, String> addresses = new TreeMap<>();
  private final SortedMap<Integer, Frame> results = new TreeMap<>();
  private boolean stopSent;
  private boolean closed;

  public Supervisor(Job job, TaskLayout layout) {
    this.job = job;
    this.layout = layout;
  }

  /** Takes the connection to a task. Any thread may call it. */
  public synchronized void admit(Connection task) {
    if (closed || task.other() < 0 || task.other() >= layout.tasks()) {
      task.close();
    } else {
      links.add(ControlLink.start(task, news::add));
    }
  }

  /** Returns whether all tasks have been told their work. */
  public boolean hasStarted() {
    return addresses.size() == layout.tasks();
  }

  /** Returns the results in peer order, or throws the first failure. */
  public List<Frame> awaitResults(Watch watch) throws IOException, InterruptedException {
    long nextLook = System.nanoTime();
    while (results.size() < layout.peers()) {
      ControlLink.Message message = news.poll(PERIOD.toNanos(), TimeUnit.NANOSECONDS);
      if (message != null) {
        hear(message);
      }
      passOnStop();
      // All news comes first, since a task's own word says more than its cluster's.
      if (news.isEmpty() && System.nanoTime() - nextLook >= 0) {
        watch.look();
        nextLook = System.nanoTime() + PERIOD.toNanos();
      }
    }
    return List.copyOf(results.values());
  }

  @Override
  public synchronized void close() {
    closed = true;
    links.forEach(ControlLink::close);
  }

  private void hear(ControlLink.Message message) {
    int task = message.link().other();
    switch (message.notice()) {
      case HELLO -> greet(task, message.text());
      case REPORT -> job.monitor().report(message.words());
      case RESULT -> results.put((int) message.words().removeLast(), message.words());
      case FAILURE -> throw TaskFailure.decode(message.words());
      case LOST ->
          throw new PeerLostException("Task " + task + " was lost: " + message.text() + ".");
      default -> throw new IllegalStateException("A task sent " + message.notice());
    }
  }

  private void greet(int task, String address) {
    addresses.put(task, address);
    if (hasStarted()) {
      Assignment assignment =
          new Assignment(
              job.program().getName(),
              job.exchange(),
              job.peers(),
              List.copyOf(addresses.values()),
              job.input());
      tellAll(Notice.START, assignment.toFrame());
    }
  }

  private void passOnStop() {
    if (!stopSent && hasStarted() && job.monitor().stopRequested()) {
      stopSent = true;
      tellAll(Notice.STOP, new Frame());
    }
  }

  private synchronized void tellAll(Notice notice, Frame words) {
    links.forEach(link -> link.send(notice, words));
  }
}
