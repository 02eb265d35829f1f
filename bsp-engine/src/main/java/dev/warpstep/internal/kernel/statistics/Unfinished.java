package dev.warpstep.internal.kernel.statistics;

import com.google.common.base.Suppliers;
import dev.warpstep.internal.base.words.Bytes;
import dev.warpstep.internal.base.words.Frame;
import dev.warpstep.internal.base.words.FrameReader;
import java.math.BigDecimal;
import java.util.Comparator;
import java.util.function.Supplier;

/**
 * The values that a tally lacks because they were still growing when the run ended.
 *
 * @param count how many there are
 * @param total the sum of what they had grown to, which is exact so that no order of adding matters
 * @param worst the LP with the greatest part of that
 */
public record Unfinished(long count, BigDecimal total, Example worst) {
  private static final Comparator<Example> WORST_FIRST =
      Comparator.comparingDouble(Example::total).reversed().thenComparingInt(Example::lp);

  /** One LP's total, and the model's words for it, which are made only if they are needed. */
  public record Example(int lp, double total, Supplier<String> description) {}

  Unfinished(int lp, int count, double total, Supplier<String> description) {
    this(count, new BigDecimal(total), new Example(lp, total, description));
  }

  public Unfinished plus(Unfinished other) {
    return new Unfinished(
        count + other.count,
        total.add(other.total),
        WORST_FIRST.compare(worst, other.worst) <= 0 ? worst : other.worst);
  }

  /** Returns the same with its description made, which must happen while the LP's handler runs. */
  Unfinished described() {
    String text = worst.description().get();
    return new Unfinished(count, total, new Example(worst.lp(), worst.total(), () -> text));
  }

  public void write(Frame frame) {
    frame.add(count);
    Bytes.writeText(total.toString(), frame);
    frame.add(worst.lp());
    frame.addDouble(worst.total());
    Bytes.writeText(worst.description().get(), frame);
  }

  /** Reads what {@link #write} appended. */
  public static Unfinished read(FrameReader in) {
    return new Unfinished(
        in.next(),
        new BigDecimal(Bytes.readText(in)),
        new Example((int) in.next(), in.nextDouble(), Suppliers.ofInstance(Bytes.readText(in))));
  }
}
