package dev.warpstep.internal.bsp.exchange.tcp;

import dev.warpstep.internal.base.words.Frame;
import dev.warpstep.internal.base.words.FrameReader;
import dev.warpstep.internal.base.words.IntList;
import dev.warpstep.internal.bsp.exchange.Reducer;

/**
 * One task's part in the barrier, by recursive doubling. In step k it trades with the task whose
 * number differs in bit k. A task beyond the last power of two leaves its part to a deputy below,
 * which costs two steps more.
 *
 * <p>A step carries the reduction so far, and announcements of parcels. Each of those crosses the
 * bits in which its holder differs from its destination. So at the end every task knows exactly
 * whom to wait for, and a pair with nothing to trade sends nothing.
 */
final class Butterfly {
  private static final int NOBODY = -1;

  private final int self;
  private final int core;
  private final int deputy;
  private final int represented;
  private final Links links;
  private final Reducer reducer = new Reducer();
  private final Frame[] sent = Frame.array(Integer.SIZE);
  private final Frame[] offers = Frame.array(Integer.SIZE);
  private final FrameReader reader = new FrameReader(new Frame());

  /** Each is a destination in the upper half of a word, and a source in the lower. */
  private final Frame announcements = new Frame();

  private long tag;
  private int sentSteps;
  private int receivedSteps;

  Butterfly(int self, int tasks, Links links) {
    this.self = self;
    this.links = links;
    core = Integer.highestOneBit(tasks);
    deputy = self >= core ? self - core : NOBODY;
    represented = self + core < tasks ? self + core : NOBODY;
  }

  /** Calls the partners at once, so that none waits for a call while this task computes. */
  void reachPartners() {
    if (deputy != NOBODY) {
      links.reach(deputy);
      return;
    }
    for (int bit = 1; bit < core; bit <<= 1) {
      links.reach(self ^ bit);
    }
  }

  /**
   * Passes the barrier, and returns the reduction of all tasks' offers.
   *
   * @param destinations the tasks that this one has a parcel for
   * @param sources is filled with the tasks that have a parcel for this one
   */
  Frame pass(long superstep, Reducer own, IntList destinations, IntList sources) {
    tag = Link.barrierTag(superstep);
    sentSteps = 0;
    receivedSteps = 0;
    reducer.use(own.reduction());
    reducer.clear();
    reducer.add(own.result());
    announcements.clear();
    for (int i = 0; i < destinations.size(); i++) {
      announcements.add((long) destinations.get(i) << Integer.SIZE | self);
    }
    if (deputy == NOBODY) {
      tradeInCore();
    } else {
      sendTo(deputy, /* mask= */ 0);
      reducer.clear();
      receiveFrom(deputy);
    }
    sources.truncate(0);
    for (int i = 0; i < announcements.size(); i++) {
      sources.add((int) announcements.get(i));
    }
    return reducer.result();
  }

  private void tradeInCore() {
    if (represented != NOBODY) {
      receiveFrom(represented);
    }
    for (int bit = 1; bit < core; bit <<= 1) {
      sendTo(self ^ bit, bit);
      receiveFrom(self ^ bit);
    }
    if (represented != NOBODY) {
      sendTo(represented, core);
    }
  }

  /** Hands over the announcements whose destinations agree with the partner in the mask's bits. */
  private void sendTo(int partner, int mask) {
    Frame step = sent[sentSteps++];
    step.clear();
    step.addFrame(reducer.result());
    for (int i = announcements.size() - 1; i >= 0; i--) {
      long announcement = announcements.get(i);
      if ((((int) (announcement >>> Integer.SIZE) ^ partner) & mask) == 0) {
        step.add(announcement);
        announcements.set(i, announcements.removeLast());
      }
    }
    links.send(partner, tag, step);
  }

  private void receiveFrom(int partner) {
    reader.moveTo(links.receive(partner, tag), 0);
    reducer.add(reader.nextFrame(offers[receivedSteps++]));
    reader.copyTo(announcements, reader.remaining());
  }
}
