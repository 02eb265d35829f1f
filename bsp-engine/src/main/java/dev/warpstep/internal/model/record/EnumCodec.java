package dev.warpstep.internal.model.record;

import dev.warpstep.internal.base.words.FrameReader;
import java.util.List;
import java.util.function.LongConsumer;

/** An enum constant as its position among the constants. */
record EnumCodec(List<?> constants) implements ValueCodec {
  @Override
  @SuppressWarnings("EnumOrdinal") // Writer and reader run the same model.
  public void write(Object value, LongConsumer words) {
    words.accept(((Enum<?>) value).ordinal());
  }

  @Override
  public Object read(FrameReader words) {
    return constants.get(ValueCodec.readAtMost(words, constants.size() - 1L));
  }

  @Override
  public Object plain(Object value) {
    return ((Enum<?>) value).name();
  }
}
