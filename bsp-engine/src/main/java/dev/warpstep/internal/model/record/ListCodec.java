package dev.warpstep.internal.model.record;

import dev.warpstep.internal.base.words.FrameReader;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** A list as its size and its elements. */
record ListCodec(NullableCodec element) implements ValueCodec {
  @Override
  public void write(Object value, LongConsumer words) {
    List<?> list = (List<?>) value;
    words.accept(list.size());
    for (Object item : list) {
      element.write(item, words);
    }
  }

  @Override
  public Object read(FrameReader words) {
    int size = ValueCodec.readAtMost(words, words.remaining() - 1L);
    List<@Nullable Object> list = new ArrayList<>();
    for (int i = 0; i < size; i++) {
      list.add(element.read(words));
    }
    return Collections.unmodifiableList(list);
  }

  @Override
  public Object plain(Object value) {
    return ((List<?>) value).stream().map(element::plain).toList();
  }
}
