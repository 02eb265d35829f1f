package dev.warpstep.internal.model.state;

import dev.warpstep.internal.model.record.RecordCodec;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The state variables of a model's LPs. One that all LPs have is numbered by its index in its list.
 * One of a kind has the complement of its index, which is negative, so that kinds can differ in
 * size while the common variables lie at the same places in every LP.
 *
 * @param scalars the variables of one word
 * @param sequences the arrays and queues, which also hold the other collections
 * @param records the record variables
 * @param kinds the further state of each kind, in the order of their LPs
 */
public record StateLayout(
    List<Variable> scalars,
    List<Sequence> sequences,
    List<RecordVariable> records,
    List<OfKind> kinds) {
  private static final OfKind NO_KIND = new OfKind(Integer.MAX_VALUE, List.of(), List.of());

  /**
   * An array or a queue, with the length that it starts with in each LP.
   *
   * @param table the type of the records that go with it, if any do
   */
  public record Sequence(
      Variable variable, IntUnaryOperator initialLength, @Nullable RecordCodec<?> table) {}

  /** A variable that holds a record. */
  public record RecordVariable(String name, RecordCodec<?> codec, Record initial) {}

  /** The state of the LPs that follow the kinds before, and have ids below an end. */
  public record OfKind(int endLp, List<Variable> scalars, List<Sequence> sequences) {}

  /** Returns the state that an LP has beyond the common. */
  public OfKind kindOf(int lp) {
    for (int kind = 0; kind < kinds.size(); kind++) {
      if (lp < kinds.get(kind).endLp()) {
        return kinds.get(kind);
      }
    }
    return NO_KIND;
  }

  /** Returns one of an LP's scalars by its number. */
  public Variable scalar(int lp, int number) {
    return number < 0 ? kindOf(lp).scalars().get(~number) : scalars.get(number);
  }

  /** Returns one of an LP's sequences by its number. */
  public Sequence sequence(int lp, int number) {
    return number < 0 ? kindOf(lp).sequences().get(~number) : sequences.get(number);
  }

  /** Returns whether any LP has a table of records. */
  public boolean hasTables() {
    return Stream.concat(
            sequences.stream(), kinds.stream().flatMap(kind -> kind.sequences().stream()))
        .anyMatch(sequence -> sequence.table() != null);
  }
}
