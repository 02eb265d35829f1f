package dev.warpstep.internal.bsp.connection;

import dev.warpstep.internal.base.words.Frame;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayDeque;
import java.util.Queue;

/** The writing half of a connection. It never blocks, and any thread may call it. */
final class Sender {
  private record Message(long tag, Frame words) {}

  private final Wire wire;
  private final ByteBuffer buffer =
      ByteBuffer.allocateDirect(Wire.CHUNK_BYTES).order(ByteOrder.LITTLE_ENDIAN);
  private final Queue<Message> waiting = new ArrayDeque<>();
  private Frame current = new Frame();
  private int nextWord;
  private int wordsLeft;

  Sender(Wire wire) {
    this.wire = wire;
  }

  synchronized void add(long tag, Frame words) {
    waiting.add(new Message(tag, words));
  }

  /** Writes as much as the socket takes, and returns whether that was all. */
  synchronized boolean flush() throws IOException {
    do {
      fill();
      boolean written = wire.write(buffer.flip());
      buffer.compact();
      if (!written) {
        return false;
      }
    } while (wordsLeft > 0 || !waiting.isEmpty());
    return true;
  }

  private void fill() {
    while (true) {
      int words = Math.min(wordsLeft, buffer.remaining() / Long.BYTES);
      for (int word = 0; word < words; word++) {
        buffer.putLong(current.get(nextWord + word));
      }
      nextWord += words;
      wordsLeft -= words;
      if (wordsLeft > 0 || waiting.isEmpty() || buffer.remaining() < Connection.HEADER_BYTES) {
        return;
      }
      Message message = waiting.remove();
      current = message.words();
      nextWord = 0;
      wordsLeft = current.size();
      buffer.putLong(message.tag()).putLong(wordsLeft);
    }
  }
}
