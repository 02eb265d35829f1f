package dev.warpstep.models.internal.tree;

import dev.warpstep.model.LongArray;
import dev.warpstep.model.Lp;
import java.util.function.IntConsumer;

/**
 * Weights in part of an LP's array, under a binary tree of their sums. A sum is always made afresh
 * from its two parts, so it does not drift.
 */
public final class SumTree {
  private static final int ROOT = 1;

  private final LongArray words;
  private final int offset;
  private final int firstLeaf;

  public SumTree(LongArray words, int offset, int weights) {
    this.words = words;
    this.offset = offset;
    firstLeaf = wordsFor(weights) / 2;
  }

  public static int wordsFor(int weights) {
    return 2 * Integer.highestOneBit(2 * weights - 1);
  }

  public double total(Lp lp) {
    return sum(lp, ROOT);
  }

  public void set(Lp lp, int index, double weight) {
    double sum = weight;
    for (int node = firstLeaf + index; node >= ROOT && sum != sum(lp, node); node /= 2) {
      words.set(lp, offset + node, Double.doubleToRawLongBits(sum));
      sum += sum(lp, node ^ 1);
    }
  }

  /** Draws an index by weight. The total must be above 0. */
  public int draw(Lp lp) {
    double point = lp.random().nextDouble() * total(lp);
    int node = ROOT;
    while (node < firstLeaf) {
      node *= 2;
      double left = sum(lp, node);
      if (point >= left && sum(lp, node + 1) > 0) {
        point -= left;
        node++;
      }
    }
    return node - firstLeaf;
  }

  /** Visits in rising order the indices that have a weight. */
  public void forEach(Lp lp, IntConsumer action) {
    visit(lp, ROOT, action);
  }

  private void visit(Lp lp, int node, IntConsumer action) {
    if (sum(lp, node) == 0) {
      return;
    }
    if (node >= firstLeaf) {
      action.accept(node - firstLeaf);
    } else {
      visit(lp, 2 * node, action);
      visit(lp, 2 * node + 1, action);
    }
  }

  private double sum(Lp lp, int node) {
    return Double.longBitsToDouble(words.get(lp, offset + node));
  }
}
