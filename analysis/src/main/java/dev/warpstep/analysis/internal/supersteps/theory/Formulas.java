package dev.warpstep.analysis.internal.supersteps.theory;

/**
 * The paper's approximations, as printed, for the hold model with exponential delays of mean 1 and
 * one LP on each of P peers, with D events each. They are meant for large P and D: those for ASYNC
 * need P of at least 3, and its efficiency needs D of at least 2.
 */
public final class Formulas {
  private Formulas() {}

  /** Returns E[B] for N pending events. */
  public static double horizon(int pending) {
    return 1.25 / Math.sqrt(pending) + 0.75 / pending;
  }

  /** Returns SYNC's S_p: supersteps per unit of time. */
  public static double syncSupersteps(int peers, int density) {
    return 0.8 * Math.sqrt((double) peers * density);
  }

  /** Returns ASYNC's S_p. */
  public static double asyncSupersteps(int peers, int density) {
    return logLog(peers) * Math.sqrt(density);
  }

  /** Returns SYNC's E_f: its event efficiency. */
  public static double syncEfficiency(int peers, int density) {
    return balance(Math.pow(peers, 0.25), peers, density);
  }

  /** Returns ASYNC's E_f. */
  public static double asyncEfficiency(int peers, int density) {
    return balance(Math.sqrt(logLog(peers)), peers, density)
        / (Math.log(peers) * Math.log(density));
  }

  /** Returns ln ln P. */
  public static double logLog(int peers) {
    return Math.log(Math.log(peers));
  }

  private static double balance(double spread, int peers, int density) {
    double root = Math.pow(density, 0.25);
    return root / (spread * Math.log(peers) + root);
  }
}
