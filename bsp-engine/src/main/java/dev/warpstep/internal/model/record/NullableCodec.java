package dev.warpstep.internal.model.record;

import dev.warpstep.internal.base.words.FrameReader;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** A record's component or a list's element. Unless primitive, a word says if it is null. */
record NullableCodec(ValueCodec codec, boolean nullable) {
  void write(@Nullable Object value, LongConsumer words) {
    if (nullable) {
      words.accept(value == null ? 0 : 1);
    }
    if (value != null) {
      codec.write(value, words);
    }
  }

  @Nullable Object read(FrameReader words) {
    return nullable && ValueCodec.readAtMost(words, 1) == 0 ? null : codec.read(words);
  }

  @Nullable Object plain(@Nullable Object value) {
    return value == null ? null : codec.plain(value);
  }
}
