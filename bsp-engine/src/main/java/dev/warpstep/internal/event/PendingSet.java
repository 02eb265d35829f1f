package dev.warpstep.internal.event;

/**
 * The events that wait to be processed, in the model's order: a calendar queue (Brown, 1988) with
 * wide, unsorted buckets. A bucket is sorted only when its turn comes, and events that arrive for
 * it or before it, such as stragglers, go to a small heap.
 *
 * <p>The bucket width follows the observed event rate. With a fitting width an operation takes
 * constant time; with any other the set is still right, and about as slow as a heap.
 */
public final class PendingSet {
  private static final int FIRST_REVIEW = 64;
  private static final int LEAST_REVIEW_PERIOD = 1024;

  /** The ring spans at least this many mean delays, so that few events wait for a later lap. */
  private static final int RING_SPAN = 6;

  private final EventPool pool;
  private final Buckets buckets = new Buckets();
  private final SortedRun run;
  private final EventHeap latecomers;
  private final IntList loose = new IntList();
  private double bucketsPerTime;
  private long currentBucket;
  private int size;
  private boolean firstIsLatecomer;

  private long reviewPeriod = FIRST_REVIEW;
  private long untilReview = FIRST_REVIEW;
  private long removedSinceMark;
  private double markTime;
  private long fruitlessWork;

  /** Creates an empty set. */
  public PendingSet(EventPool pool) {
    this.pool = pool;
    run = new SortedRun(pool);
    latecomers = new EventHeap(pool);
  }

  /** Returns the number of events. */
  public int size() {
    return size;
  }

  /** Adds an event of any time. */
  public void add(int event) {
    size++;
    double time = pool.time(event);
    long bucket = bucketOf(time);
    if (bucket > currentBucket) {
      buckets.add(bucket, event);
    } else {
      latecomers.add(event, time);
    }
  }

  /** Returns the first event, or {@link EventPool#NONE}. */
  public int first() {
    if (latecomers.size() > 0 && (run.isEmpty() || latecomerLeads())) {
      firstIsLatecomer = true;
      return latecomers.first();
    }
    if (run.isEmpty()) {
      if (size == 0) {
        return EventPool.NONE;
      }
      advance();
    }
    firstIsLatecomer = false;
    return run.first();
  }

  /** Removes the event that {@link #first} has just returned, with no other call in between. */
  public void removeFirst() {
    if (firstIsLatecomer) {
      latecomers.removeFirst();
    } else {
      run.removeFirst();
    }
    size--;
    if (--untilReview == 0) {
      review();
    }
  }

  private boolean latecomerLeads() {
    double time = latecomers.firstTime();
    return time < run.firstTime()
        || (time == run.firstTime() && pool.compare(latecomers.first(), run.first()) < 0);
  }

  private long bucketOf(double time) {
    return (long) (time * bucketsPerTime);
  }

  /** Makes the next bucket that has events of this lap the sorted run. */
  private void advance() {
    while (run.isEmpty()) {
      if (fruitlessWork > 2L * size + 2L * buckets.count()) {
        double earliest = gatherAll();
        rebuild(fittingBucketsPerTime(earliest), earliest);
      }
      takeBucket(++currentBucket);
    }
    run.sort(currentBucket / bucketsPerTime, bucketsPerTime);
  }

  private void takeBucket(long bucket) {
    buckets.drainTo(bucket, loose);
    run.clear(loose.size());
    fruitlessWork++;
    for (int i = 0; i < loose.size(); i++) {
      int event = loose.get(i);
      double time = pool.time(event);
      if (bucketOf(time) == bucket) {
        run.addUnsorted(event, time);
      } else {
        buckets.add(bucket, event);
        fruitlessWork++;
      }
    }
    loose.truncate(0);
  }

  /** Rebuilds the calendar if it no longer fits. The period keeps that to a constant share. */
  private void review() {
    if (size > 0) {
      double now = pool.time(first());
      double fitting = fittingBucketsPerTime(now);
      int ring = fittingRing();
      if (fitting > 2 * bucketsPerTime
          || fitting < bucketsPerTime / 2
          || ring > 2 * buckets.count()
          || ring < buckets.count() / 4
          || latecomers.size() > size / 4 + 4 * eventsPerBucket()) {
        rebuild(fitting, gatherAll());
      }
    }
    removedSinceMark += reviewPeriod - untilReview;
    reviewPeriod = Math.min(2 * reviewPeriod, Math.max(LEAST_REVIEW_PERIOD, size));
    untilReview = reviewPeriod;
    fruitlessWork = 0;
  }

  /** Measures the event rate since the mark, and moves the mark if time has moved. */
  private double fittingBucketsPerTime(double now) {
    if (now == markTime) {
      return bucketsPerTime;
    }
    long removedThisPeriod = reviewPeriod - untilReview;
    double rate = (removedSinceMark + removedThisPeriod + 1) / (now - markTime);
    removedSinceMark = -removedThisPeriod;
    markTime = now;
    return rate > 0 && Double.isFinite(rate) ? rate / eventsPerBucket() : bucketsPerTime;
  }

  /** Large buckets keep the ring in cache, and small ones keep latecomers rare. */
  private int eventsPerBucket() {
    return Math.max(8, Math.min(512, (int) Math.sqrt(size) / 2));
  }

  private int fittingRing() {
    return 2 * Integer.highestOneBit(Math.max(8, size / eventsPerBucket() * RING_SPAN));
  }

  /** Moves all events to the loose list and returns the earliest time. */
  private double gatherAll() {
    run.drainTo(loose);
    latecomers.drainTo(loose);
    for (int bucket = 0; bucket < buckets.count(); bucket++) {
      buckets.drainTo(bucket, loose);
    }
    double earliest = Double.POSITIVE_INFINITY;
    for (int i = 0; i < loose.size(); i++) {
      earliest = Math.min(earliest, pool.time(loose.get(i)));
    }
    return earliest;
  }

  private void rebuild(double newBucketsPerTime, double earliest) {
    bucketsPerTime = newBucketsPerTime;
    buckets.resize(fittingRing());
    currentBucket = bucketOf(earliest) - 1;
    for (int i = 0; i < loose.size(); i++) {
      buckets.add(bucketOf(pool.time(loose.get(i))), loose.get(i));
    }
    loose.truncate(0);
    fruitlessWork = 0;
  }
}
