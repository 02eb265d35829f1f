package dev.warpstep.internal.model.declaration;

import dev.warpstep.internal.model.record.RecordCodec;
import java.util.List;

/**
 * What a model's events carry.
 *
 * @param fields the number of payload words
 * @param records the fields that stand for a record
 */
public record EventLayout(int fields, List<RecordWord> records) {
  /** An event names its LPs in 30 bits each. */
  public static final int MAX_LPS = 1 << 30;

  /** An event names its type in 10 bits. */
  public static final int MAX_TYPES = 1 << 10;

  /** A payload word that holds the hash of a record, or 0 where the record is absent. */
  public record RecordWord(int field, RecordCodec<?> codec) {}
}
