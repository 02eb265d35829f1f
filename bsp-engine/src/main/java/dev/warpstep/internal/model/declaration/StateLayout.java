package dev.warpstep.internal.model.declaration;

import dev.warpstep.internal.model.record.RecordCodec;
import java.util.List;
import java.util.function.IntUnaryOperator;

/**
 * The state variables that each LP has. A variable's number is its index in its list.
 *
 * @param scalars the {@code long} and {@code double} variables
 * @param sequences the arrays and queues
 * @param records the record variables
 */
public record StateLayout(
    List<Variable> scalars, List<Sequence> sequences, List<RecordVariable> records) {
  /** An array or a queue, with the length that it starts with in each LP. */
  public record Sequence(Variable variable, IntUnaryOperator initialLength) {}

  /** A variable that holds a record. */
  public record RecordVariable(String name, RecordCodec<?> codec, Record initial) {}
}
