package dev.warpstep.internal.kernel.rollback;

import dev.warpstep.internal.base.words.Frame;
import dev.warpstep.internal.kernel.event.EventPool;
import dev.warpstep.internal.kernel.event.Instant;
import dev.warpstep.internal.kernel.shard.Shard;

/**
 * Bounds the memory of one peer's speculation: that of all uncommitted events, and that of a single
 * handler. The events at GVT are exempt, since they are sure to commit.
 */
final class SpeculationBounds {
  /** More than an ordinary event needs, so that the limit on events binds first. */
  private static final long WORDS_PER_EVENT = 64;

  /** The log doubles as it grows, holds fossils, and is not all that needs the heap. */
  private static final int HEAP_SHARE = 16;

  private static final long MOST_WORDS_OF_HANDLER = 1 << 18;
  private static final int EVENTS_PER_SAMPLE = 256;

  /** Stops a speculative handler. It is an error, so that a model's own catch lets it pass. */
  static final class Runaway extends Error {
    private static final long serialVersionUID = 1;

    private Runaway() {
      super("a speculative handler was stopped", null, false, false);
    }
  }

  private final EventPool events;
  private final Instant gvt;
  private final long mostWords;

  /** Nothing from here on runs before GVT has come. */
  private final Instant deferred = new Instant();

  private final Frame scratch = new Frame();
  private long wordRoom;
  private long recordWordsPerEvent;
  private long eventsSeen;
  private int running;
  private boolean stopped;

  SpeculationBounds(Shard shard, Instant gvt) {
    events = shard.events();
    this.gvt = gvt;
    mostWords = Runtime.getRuntime().maxMemory() / Long.BYTES / HEAP_SHARE / shard.peers();
    wordRoom = mostWords;
  }

  void beginSuperstep(long eventRoom) {
    wordRoom = Math.min(WORDS_PER_EVENT * eventRoom, mostWords);
    if (!deferred.isAfter(gvt.time(), gvt.depth())) {
      deferred.reset();
    }
  }

  /** Returns the memory of the log and of the records that uncommitted events carry. */
  long wordsOf(long logWords, long uncommitted) {
    return logWords + uncommitted * recordWordsPerEvent;
  }

  long wordRoom() {
    return wordRoom;
  }

  boolean defersAny() {
    return deferred.time() < Double.POSITIVE_INFINITY;
  }

  boolean isDeferred(int event) {
    return !deferred.isAfter(events, event);
  }

  void beginHandler(int event) {
    running = event;
    // To measure a record is to walk it, so only some are.
    if (events.hasRecords() && eventsSeen++ % EVENTS_PER_SAMPLE == 0) {
      scratch.clear();
      events.write(event, scratch);
      recordWordsPerEvent = Math.max(scratch.size(), recordWordsPerEvent * 7 / 8);
    }
  }

  /**
   * Stops the running handler if it has logged or sent very much, unless its state is a true one.
   */
  void checkHandler(long words) {
    if (words > MOST_WORDS_OF_HANDLER && isSpeculating()) {
      stopped = true;
      throw new Runaway();
    }
  }

  boolean isSpeculating() {
    return gvt.isBefore(events, running);
  }

  /** Returns whether the running handler was stopped, even if it has caught that. */
  boolean wasStopped() {
    return stopped;
  }

  /** Holds an event back until it is certain, and all that follow it. */
  void defer(int event) {
    stopped = false;
    deferred.lowerTo(events, event);
  }
}
