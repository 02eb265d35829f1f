package dev.warpstep.models.internal.tree;

import dev.warpstep.model.DoubleArray;
import dev.warpstep.model.Lp;

/**
 * A load and a time for each link, in part of an LP's array. Each node of a binary tree has the
 * least pair below it, and how many links have that pair.
 */
public final class MinimumTree {
  private static final int ROOT = 1;
  private static final int LOAD = 0;
  private static final int TIME = 1;
  private static final int EQUALS = 2;
  private static final int WORDS = 3;

  private final DoubleArray words;
  private final int offset;
  private final int links;

  public MinimumTree(DoubleArray words, int offset, int links) {
    this.words = words;
    this.offset = offset;
    this.links = links;
  }

  public static int wordsFor(int links) {
    return 2 * WORDS * links;
  }

  /** Returns whether the LP has room for it. One that a checkpoint brings may have none. */
  public boolean isKept(Lp lp) {
    return words.size(lp) > offset;
  }

  public void set(Lp lp, int link, double linksLoad, double linksTime) {
    double load = linksLoad;
    double time = linksTime;
    double equals = 1;
    for (int node = links + link; write(lp, node, load, time, equals) && node > ROOT; node /= 2) {
      int sibling = node ^ 1;
      int order = compare(lp, sibling, load, time);
      if (order < 0) {
        load = get(lp, sibling, LOAD);
        time = get(lp, sibling, TIME);
        equals = get(lp, sibling, EQUALS);
      } else if (order == 0) {
        equals += get(lp, sibling, EQUALS);
      }
    }
  }

  /** Draws one of the links with the least pair. All must have been set. */
  public int draw(Lp lp) {
    double load = get(lp, ROOT, LOAD);
    double time = get(lp, ROOT, TIME);
    double skipped = lp.random().nextInt((int) get(lp, ROOT, EQUALS));
    int node = ROOT;
    while (node < links) {
      node *= 2;
      double onTheLeft = compare(lp, node, load, time) == 0 ? get(lp, node, EQUALS) : 0;
      if (skipped >= onTheLeft) {
        skipped -= onTheLeft;
        node++;
      }
    }
    return node - links;
  }

  private int compare(Lp lp, int node, double load, double time) {
    int order = Double.compare(get(lp, node, LOAD), load);
    return order != 0 ? order : Double.compare(get(lp, node, TIME), time);
  }

  /** Returns whether the node has changed. */
  private boolean write(Lp lp, int node, double load, double time, double equals) {
    boolean samePair = compare(lp, node, load, time) == 0;
    if (samePair && get(lp, node, EQUALS) == equals) {
      return false;
    } else if (!samePair) {
      words.set(lp, offset + WORDS * node + LOAD, load);
      words.set(lp, offset + WORDS * node + TIME, time);
    }
    words.set(lp, offset + WORDS * node + EQUALS, equals);
    return true;
  }

  private double get(Lp lp, int node, int field) {
    return words.get(lp, offset + WORDS * node + field);
  }
}
