package dev.warpstep.internal.model.access;

import dev.warpstep.model.Counter;
import dev.warpstep.model.Level;
import dev.warpstep.model.Lp;
import dev.warpstep.model.Tally;
import java.util.function.Supplier;

/** The handle by which a model adds to a statistic of any kind, or to each LP's own one. */
public final class StatisticHandle implements Counter, Tally, Level {
  /** Stands for the cell of a statistic that lies at different places in its LPs' rows. */
  public static final int NO_COMMON_CELL = -1;

  private final String name;
  private final StatisticKind kind;
  private final boolean hasQuantiles;
  private final int firstLp;
  private final int lastLp;

  // These are known once the model's constructor has returned.
  private int numberAtLpZero;
  private int numbersPerLp;
  private int cell;
  private int tallyAtLpZero;
  private int talliesPerLp;

  /** Takes the range of LPs that may use it. */
  public StatisticHandle(String name, StatisticKind kind, int firstLp, int lastLp) {
    this.name = name;
    this.kind = kind;
    hasQuantiles = kind == StatisticKind.QUANTILE_TALLY;
    this.firstLp = firstLp;
    this.lastLp = lastLp;
  }

  public String name() {
    return name;
  }

  /** Returns what it reports. */
  public StatisticKind kind() {
    return kind;
  }

  public boolean hasQuantiles() {
    return hasQuantiles;
  }

  /** Returns the number of the statistic that it stands for at one of its LPs. */
  public int numberAt(int lp) {
    return numberAtLpZero + lp * numbersPerLp;
  }

  /** Returns which of an LP's cells it adds to, or {@link #NO_COMMON_CELL}. */
  public int cell() {
    return cell;
  }

  public void place(int numberAtFirstLp, int numbersPerLp, int cell) {
    numberAtLpZero = numberAtFirstLp - firstLp * numbersPerLp;
    this.numbersPerLp = numbersPerLp;
    this.cell = cell;
  }

  /** Like {@link #numberAt}, but counts only tallies. */
  public int tallyAt(int lp) {
    return tallyAtLpZero + lp * talliesPerLp;
  }

  public void placeAmongTallies(int tallyAtFirstLp, int talliesPerLp) {
    tallyAtLpZero = tallyAtFirstLp - firstLp * talliesPerLp;
    this.talliesPerLp = talliesPerLp;
  }

  @Override
  public void add(Lp lp, long amount) {
    owner(lp).count(this, (double) amount);
  }

  @Override
  public void add(Lp lp, double change) {
    owner(lp).changeLevel(this, finite(change));
  }

  @Override
  public void observe(Lp lp, double value) {
    owner(lp).tally(this, finite(value));
  }

  @Override
  public void unfinished(Lp lp, int count, double total, Supplier<String> description) {
    LpAccess owner = owner(lp);
    if (count > 0) {
      owner.unfinished(numberAt(owner.id()), count, finite(total), description);
    }
  }

  private LpAccess owner(Lp lp) {
    LpAccess access = (LpAccess) lp;
    if (access.id() < firstLp || access.id() > lastLp) {
      throw notOwned();
    }
    return access;
  }

  private double finite(double value) {
    if (!Double.isFinite(value)) {
      throw notFinite(value);
    }
    return value;
  }

  private ContractViolation notFinite(double value) {
    return new ContractViolation("the value " + value + " for '" + name + "' is not finite");
  }

  private ContractViolation notOwned() {
    String owners = firstLp == lastLp ? "LP " + firstLp : "LPs " + firstLp + " to " + lastLp;
    return new ContractViolation("the statistic '" + name + "' belongs to " + owners);
  }
}
