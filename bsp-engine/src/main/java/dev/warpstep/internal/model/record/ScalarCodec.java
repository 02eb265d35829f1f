package dev.warpstep.internal.model.record;

import com.google.common.primitives.Primitives;
import dev.warpstep.internal.base.words.FrameReader;
import java.util.List;
import java.util.Optional;
import java.util.function.LongConsumer;
import java.util.function.LongFunction;
import java.util.function.ToLongFunction;

/** A primitive or its box, in one word. All NaNs share one word. */
record ScalarCodec<T>(Class<T> box, ToLongFunction<T> toWord, LongFunction<T> fromWord)
    implements ValueCodec {
  private static final List<ScalarCodec<?>> ALL =
      List.of(
          new ScalarCodec<>(Boolean.class, value -> value ? 1 : 0, word -> word != 0),
          new ScalarCodec<>(Byte.class, value -> value, word -> (byte) word),
          new ScalarCodec<>(Short.class, value -> value, word -> (short) word),
          new ScalarCodec<>(Character.class, value -> value, word -> (char) word),
          new ScalarCodec<>(Integer.class, value -> value, word -> (int) word),
          new ScalarCodec<>(Long.class, value -> value, word -> word),
          new ScalarCodec<>(
              Float.class, Float::floatToIntBits, word -> Float.intBitsToFloat((int) word)),
          new ScalarCodec<>(Double.class, Double::doubleToLongBits, Double::longBitsToDouble));

  /** Returns the codec of a primitive type or a box. */
  static Optional<ScalarCodec<?>> find(Class<?> type) {
    return ALL.stream().filter(codec -> codec.box == Primitives.wrap(type)).findFirst();
  }

  @Override
  public void write(Object value, LongConsumer words) {
    words.accept(toWord.applyAsLong(box.cast(value)));
  }

  @Override
  public Object read(FrameReader words) {
    return fromWord.apply(words.next());
  }
}
