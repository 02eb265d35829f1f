package dev.warpstep.internal.kernel.event;

import dev.warpstep.internal.base.words.IntList;
import java.util.Arrays;

/**
 * The events that wait to be processed, in the model's order: a calendar queue (Brown, 1988) with
 * wide, unsorted buckets. A bucket is sorted only when its turn comes, and events that arrive for
 * it or before it, such as stragglers, go to a small heap.
 *
 * <p>The bucket width follows the observed event rate. With a fitting width an operation takes
 * constant time; with any other the set is still right, and about as slow as a heap.
 */
public final class PendingSet implements EventQueue {
  private static final int CALIBRATION_SAMPLE = 256;

  /** A set of this size stays in the cache, and so needs no preview. */
  private static final int CACHED_EVENTS = 2048;

  /** For so few events the heap alone is quicker than the calendar. */
  private static final int FEW_EVENTS = 24;

  private static final int FILED_TOGETHER = 256;
  private static final int FIRST_REVIEW = 64;
  private static final int LEAST_REVIEW_PERIOD = 1024;

  /** The ring spans at least this many mean delays, so that few events wait for a later lap. */
  private static final int RING_SPAN = 6;

  private final EventPool pool;

  private final Buckets buckets = new Buckets();
  private final SortedRun run;
  private final EventHeap latecomers;
  private final IntList loose = new IntList();

  /** Events for later buckets. Filing them together lets the processor overlap the work. */
  private final IntList unfiled = new IntList();

  private PrefetchListener prefetch = upcoming -> {};
  private double[] times = {};
  private double bucketsPerTime;
  private long currentBucket = -1;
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

  /** Announces each bucket before its turn from now on. */
  public void announceTo(PrefetchListener listener) {
    prefetch = listener;
  }

  /** Returns the pool that the events live in. */
  public EventPool pool() {
    return pool;
  }

  /** Returns the number of events. */
  public int size() {
    return size;
  }

  /** Makes room for so many events to be added at once. */
  public void reserve(int events) {
    unfiled.reserve(events);
    loose.reserve(events);
    buckets.reserve(events);
  }

  /** Adds an event of any time. */
  public void add(int event) {
    add(event, pool.time(event));
  }

  /** Adds the events of a list. */
  public void addAll(IntList events) {
    for (int i = 0; i < events.size(); i++) {
      add(events.get(i));
      if (i % FILED_TOGETHER == 0) {
        fileAdded();
      }
    }
  }

  /** Adds an event whose time is at hand. */
  public void add(int event, double time) {
    size++;
    if (bucketOf(time) > currentBucket) {
      unfiled.add(event);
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
    if (--untilReview <= 0) {
      review();
    }
  }

  @Override
  public int poll() {
    int event = first();
    if (event != EventPool.NONE) {
      removeFirst();
    }
    return event;
  }

  /** Returns the time of the first event, or infinity. Unlike {@link #first} it sorts nothing. */
  public double earliestTime() {
    double earliest = latecomers.size() > 0 ? latecomers.firstTime() : Double.POSITIVE_INFINITY;
    if (!run.isEmpty()) {
      return Math.min(earliest, run.firstTime());
    }
    return latecomers.size() > 0 || size == 0 ? earliest : skipToNextBucket();
  }

  /** Moves all events before a time to a list, in no order. */
  public void takeBefore(double limit, IntList into) {
    if (untilReview <= 0) {
      review();
    }
    int before = into.size();
    for (; !run.isEmpty() && run.firstTime() < limit; run.removeFirst()) {
      into.add(run.first());
    }
    for (; latecomers.size() > 0 && latecomers.firstTime() < limit; latecomers.removeFirst()) {
      into.add(latecomers.first());
    }
    fileAdded();
    long last = bucketOf(limit);
    for (int i = 1; i <= buckets.count() && currentBucket <= last - i; i++) {
      buckets.drainTo(currentBucket + i, loose);
    }
    readTimes(loose);
    for (int i = 0; i < loose.size(); i++) {
      (times[i] < limit ? into : unfiled).add(loose.get(i));
    }
    loose.truncate(0);
    fruitlessWork += unfiled.size();
    // The last bucket stays unopened, so that events for it do not become latecomers.
    currentBucket = Math.max(currentBucket, last - 1);
    size -= into.size() - before;
    untilReview -= into.size() - before;
  }

  /** Returns about so many of the events that are due soon, or all if there are fewer. */
  public IntList sample(int count) {
    fileAdded();
    IntList sample = new IntList();
    latecomers.copyTo(sample);
    for (int i = 1; i <= buckets.count() && sample.size() < count; i++) {
      buckets.copyTo(currentBucket + i, sample);
    }
    return sample;
  }

  /** Moves all events to a list, in no order. */
  public void takeAll(IntList into) {
    drainAllTo(into);
    size = 0;
  }

  /**
   * Files the events that were added lately, which is quicker while they are still in the cache.
   */
  public void fileAdded() {
    file(unfiled);
  }

  private boolean latecomerLeads() {
    double time = latecomers.firstTime();
    return time < run.firstTime()
        || (time == run.firstTime() && pool.compare(latecomers.first(), run.first()) < 0);
  }

  private long bucketOf(double time) {
    return (long) (time * bucketsPerTime);
  }

  /**
   * Passes the buckets that have no event of this lap, and returns the next one's earliest time.
   */
  private double skipToNextBucket() {
    beginSearch();
    while (true) {
      rebuildIfFruitless();
      buckets.copyTo(currentBucket + 1, loose);
      int count = loose.size();
      double earliest = earliestLoose();
      loose.truncate(0);
      if (count > 0 && bucketOf(earliest) == currentBucket + 1) {
        return earliest;
      }
      fruitlessWork += 1 + count;
      currentBucket++;
    }
  }

  private void beginSearch() {
    if (currentBucket < 0 && bucketsPerTime == 0) {
      calibrate();
    }
    fileAdded();
  }

  private void rebuildIfFruitless() {
    if (fruitlessWork > 2L * size + 2L * buckets.count()) {
      double earliest = gatherAll();
      rebuild(fittingBucketsPerTime(earliest), earliest);
    }
  }

  /** Makes the next bucket that has events of this lap the sorted run. */
  private void advance() {
    beginSearch();
    while (run.isEmpty()) {
      rebuildIfFruitless();
      takeBucket(++currentBucket);
    }
    run.sort(currentBucket / bucketsPerTime, bucketsPerTime);
  }

  /** Guesses the first width from the waiting events, since none has been removed yet. */
  private void calibrate() {
    markTime = gatherAll();
    double[] sample = new double[Math.min(size, CALIBRATION_SAMPLE)];
    Arrays.setAll(sample, i -> pool.time(loose.get(size / sample.length * i)));
    Arrays.sort(sample);
    rebuild(bucketsPerTimeAt(size / 4.0 / (sample[sample.length / 4] - markTime)), markTime);
  }

  private void file(IntList events) {

    for (int i = 0, count = events.size(); i < count; i++) {
      buckets.add(bucketOf(pool.time(events.get(i))), events.get(i));
    }
    events.truncate(0);
  }

  /** A loop of its own lets the cache misses overlap. */
  private void readTimes(IntList events) {
    if (times.length < events.size()) {
      times = new double[Math.max(events.size(), 2 * times.length)];
    }
    for (int i = 0; i < events.size(); i++) {
      times[i] = pool.time(events.get(i));
    }
  }

  private void takeBucket(long bucket) {
    buckets.drainTo(bucket, loose);
    if (size > CACHED_EVENTS) {
      prefetch.comingUp(loose);
    }
    run.clear(loose.size());
    fruitlessWork++;
    for (int i = 0, count = loose.size(); i < count; i++) {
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
      double now = earliestTime();
      double fitting = fittingBucketsPerTime(now);
      int ring = fittingRing();
      if (size <= FEW_EVENTS) {
        useHeapAlone();
      } else if (fitting > 2 * bucketsPerTime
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

  /** With one endless bucket that has had its turn, every event is a latecomer. */
  private void useHeapAlone() {
    gatherAll();
    while (loose.size() > 0) {
      int event = loose.removeLast();
      latecomers.add(event, pool.time(event));
    }
    bucketsPerTime = 0;
    currentBucket = 0;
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
    return bucketsPerTimeAt(rate);
  }

  private double bucketsPerTimeAt(double rate) {
    return rate > 0 && Double.isFinite(rate) ? rate / eventsPerBucket() : bucketsPerTime;
  }

  /** Large buckets keep the ring in cache, and small ones keep latecomers rare. */
  private int eventsPerBucket() {
    return Math.max(8, Math.min(256, (int) Math.sqrt(size)));
  }

  private int fittingRing() {
    return 2 * Integer.highestOneBit(Math.max(8, size / eventsPerBucket() * RING_SPAN));
  }

  /** Moves all events to the loose list and returns the earliest time. */
  private double gatherAll() {
    drainAllTo(loose);
    return earliestLoose();
  }

  private void drainAllTo(IntList into) {
    into.reserve(size);
    while (unfiled.size() > 0) {
      into.add(unfiled.removeLast());
    }
    run.drainTo(into);
    latecomers.drainTo(into);
    for (int bucket = 0; bucket < buckets.count(); bucket++) {
      buckets.drainTo(bucket, into);
    }
  }

  private double earliestLoose() {
    double earliest = Double.POSITIVE_INFINITY;
    for (int i = 0; i < loose.size(); i++) {
      double time = pool.time(loose.get(i));
      earliest = time < earliest ? time : earliest;
    }
    return earliest;
  }

  private void rebuild(double newBucketsPerTime, double earliest) {
    bucketsPerTime = newBucketsPerTime;
    buckets.resize(fittingRing());
    currentBucket = bucketOf(earliest) - 1;
    file(loose);
    fruitlessWork = 0;
  }
}
