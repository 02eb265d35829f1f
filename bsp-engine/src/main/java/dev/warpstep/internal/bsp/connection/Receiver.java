package dev.warpstep.internal.bsp.connection;

import dev.warpstep.internal.base.words.Frame;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * The reading half of a connection. It never blocks, and a frame grows only as its words arrive.
 */
final class Receiver {
  private final Wire wire;
  private final int mostWords;
  private final ByteBuffer buffer =
      ByteBuffer.allocateDirect(Wire.CHUNK_BYTES + Connection.HEADER_BYTES)
          .order(ByteOrder.LITTLE_ENDIAN);
  private Frame current = new Frame();
  private long tag;
  private int wordsLeft;

  Receiver(Wire wire, int mostWords) {
    this.wire = wire;
    this.mostWords = mostWords;
  }

  /** Takes in what has arrived, and returns whether any had. */
  boolean read(Connection.Inbox inbox) throws IOException {
    if (!wire.read(buffer)) {
      return false;
    }
    buffer.flip();
    while (buffer.remaining() >= (wordsLeft > 0 ? Long.BYTES : Connection.HEADER_BYTES)) {
      if (wordsLeft > 0) {
        takeWords();
      } else {
        takeHeader(inbox);
      }
      if (wordsLeft == 0 && tag != Connection.HEARTBEAT) {
        inbox.arrived(tag, current);
      }
    }
    buffer.compact();
    return true;
  }

  private void takeHeader(Connection.Inbox inbox) throws IOException {
    tag = buffer.getLong();
    long words = buffer.getLong();
    if (words < 0 || words > mostWords) {
      throw new IOException("it announced " + words + " words, but the limit is " + mostWords);
    }
    if (tag != Connection.HEARTBEAT) {
      current = inbox.frameFor(tag);
      current.clear();
      wordsLeft = (int) words;
    }
  }

  private void takeWords() {
    int words = Math.min(wordsLeft, buffer.remaining() / Long.BYTES);
    int first = current.extend(words);
    for (int word = 0; word < words; word++) {
      current.set(first + word, buffer.getLong());
    }
    wordsLeft -= words;
  }
}
