package dev.warpstep.internal.bsp.hama.yarn;

import dev.warpstep.internal.base.words.Frame;
import dev.warpstep.internal.bsp.connection.Connection;
import dev.warpstep.internal.bsp.control.ControlLink;
import dev.warpstep.internal.bsp.control.Notice;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;

/**
 * The clients that are connected to an application master. One that comes late hears all warnings.
 */
final class Followers {
  private final Runnable whenAllHaveLeft;
  private final DoubleConsumer progress;
  private final List<ControlLink> links = new ArrayList<>();
  private final List<Consumer<ControlLink>> forLatecomers = new ArrayList<>();
  private volatile boolean stopRequested;

  Followers(Runnable whenAllHaveLeft, DoubleConsumer progress) {
    this.progress = progress;
    this.whenAllHaveLeft = whenAllHaveLeft;
  }

  synchronized void admit(Connection client) {
    ControlLink link = ControlLink.start(client, this::hear);
    links.add(link);
    forLatecomers.forEach(message -> message.accept(link));
    notifyAll();
  }

  boolean stopRequested() {
    return stopRequested;
  }

  synchronized boolean areThere() {
    return !links.isEmpty();
  }

  /** Tells those who are there now. */
  synchronized void tell(Notice notice, Frame words) {
    links.forEach(link -> link.send(notice, words));
  }

  /** Tells those too who come later. */
  synchronized void announce(Notice notice, Frame words) {
    tell(notice, words);
    forLatecomers.add(link -> link.send(notice, words));
  }

  /** Waits for at most some time until there is a follower, or until there is none. */
  synchronized void await(boolean there, Duration limit) throws InterruptedException {
    long deadline = System.nanoTime() + limit.toNanos();
    while (areThere() != there && deadline - System.nanoTime() > 0) {
      TimeUnit.NANOSECONDS.timedWait(this, deadline - System.nanoTime());
    }
  }

  private synchronized void hear(ControlLink.Message message) {
    if (message.notice() == Notice.STOP) {
      stopRequested = true;
    } else if (message.notice() == Notice.PROGRESS) {
      progress.accept(Double.parseDouble(message.text()));
    } else if (links.remove(message.link()) && links.isEmpty()) {
      whenAllHaveLeft.run();
      notifyAll();
    }
  }
}
