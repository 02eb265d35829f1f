package dev.warpstep.internal.model.record;

import dev.warpstep.internal.base.words.FrameReader;
import java.util.function.LongConsumer;

/** A string as its length and its UTF-16 units, which keeps even ill-formed text unchanged. */
final class StringCodec implements ValueCodec {
  private static final int CHARS_PER_WORD = Long.SIZE / Character.SIZE;

  @Override
  public void write(Object value, LongConsumer words) {
    String text = (String) value;
    words.accept(text.length());
    for (int first = 0; first < text.length(); first += CHARS_PER_WORD) {
      long word = 0;
      for (int i = 0; i < Math.min(CHARS_PER_WORD, text.length() - first); i++) {
        word |= (long) text.charAt(first + i) << (i * Character.SIZE);
      }
      words.accept(word);
    }
  }

  @Override
  public Object read(FrameReader words) {
    char[] text = new char[ValueCodec.readAtMost(words, (words.remaining() - 1L) * CHARS_PER_WORD)];
    long word = 0;
    for (int i = 0; i < text.length; i++) {
      word = i % CHARS_PER_WORD == 0 ? words.next() : word >>> Character.SIZE;
      text[i] = (char) word;
    }
    return new String(text);
  }
}
