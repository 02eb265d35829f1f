package dev.warpstep.benchmarks;

import dev.warpstep.analysis.internal.papers.Work;
import dev.warpstep.internal.base.text.Labels;
import java.util.List;
import umontreal.ssj.rng.LFSR113;
import umontreal.ssj.rng.RandomStream;
import umontreal.ssj.simevents.Event;
import umontreal.ssj.simevents.Simulator;
import umontreal.ssj.simevents.eventlist.BinaryTree;
import umontreal.ssj.simevents.eventlist.DoublyLinked;
import umontreal.ssj.simevents.eventlist.EventList;
import umontreal.ssj.simevents.eventlist.Henriksen;
import umontreal.ssj.simevents.eventlist.RedblackTree;
import umontreal.ssj.simevents.eventlist.SplayTree;

/**
 * PHOLD on SSJ, with a fast generator of its own and event objects that schedule themselves anew.
 */
public final class SsjPhold {
  private static final String LIST_PROPERTY = "ssj.list";

  private final PholdShape phold;
  private final Simulator simulator = new Simulator();
  private final RandomStream random = new LFSR113();
  private long events;
  private long outcome;

  private SsjPhold(PholdShape phold) {
    this.phold = phold;
  }

  private enum ListKind {
    HENRIKSEN,
    SPLAY_TREE,
    BINARY_TREE,
    REDBLACK_TREE,
    DOUBLY_LINKED;

    EventList create() {
      return switch (this) {
        case HENRIKSEN -> new Henriksen();
        case SPLAY_TREE -> new SplayTree();
        case BINARY_TREE -> new BinaryTree();
        case REDBLACK_TREE -> new RedblackTree();
        case DOUBLY_LINKED -> new DoublyLinked();
      };
    }
  }

  /** Returns the command for an event list, or for Henriksen's if the name is empty. */
  static List<String> command(String list, List<String> arguments) {
    ListKind kind =
        list.isEmpty() ? ListKind.HENRIKSEN : Labels.parse(ListKind.class, "event list", list);
    // The collector and the pages that Warpstep's launcher chooses, where the system has them.
    List<String> options =
        List.of(
            "-XX:+IgnoreUnrecognizedVMOptions",
            "-XX:+UseSerialGC",
            "-XX:+UseTransparentHugePages",
            "-D" + LIST_PROPERTY + "=" + kind);
    return Commands.java(options, SsjPhold.class, arguments);
  }

  /** Runs the PHOLD that the arguments describe, and prints its rate. */
  public static void main(String[] arguments) {
    EventList list = ListKind.valueOf(System.getProperty(LIST_PROPERTY)).create();
    new SsjPhold(PholdShape.parse(arguments)).run(list);
  }

  private void run(EventList list) {
    simulator.init(list);
    new Event(simulator) {
      @Override
      public void actions() {
        simulator.stop();
      }
    }.schedule(phold.end());
    for (int i = 0; i < phold.lps() * phold.density(); i++) {
      new Hop(i / phold.density()).schedule(delay());
    }
    long began = System.nanoTime();
    simulator.start();
    PriorityQueueLoop.report(events, System.nanoTime() - began, outcome);
  }

  /** Inverts with {@code Math.log}, an intrinsic. SSJ's streams never return 0. */
  private double delay() {
    return phold.lookahead() - phold.mean() * Math.log(random.nextDouble());
  }

  private final class Hop extends Event {
    private int lp;

    Hop(int lp) {
      super(simulator);
      this.lp = lp;
    }

    @Override
    public void actions() {
      events++;
      outcome = Work.perform(outcome + 1, phold.work());
      lp = random.nextDouble() < phold.remote() ? (int) (random.nextDouble() * phold.lps()) : lp;
      schedule(delay());
    }
  }
}
