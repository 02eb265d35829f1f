package dev.warpstep.internal.bsp.exchange.tcp;

import dev.warpstep.internal.base.words.Frame;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;

/** The writing half of a connection. It never blocks, and the heartbeat thread shares it. */
final class Sender {
  private final SocketChannel channel;
  private final ByteBuffer buffer = WireFormat.newBuffer();
  private Frame frame = new Frame();
  private int nextWord;
  private int wordsLeft;

  Sender(SocketChannel channel) {
    this.channel = channel;
  }

  /** Queues a frame, which must stay as it is until {@link #flush} has returned true. */
  synchronized void begin(long superstep, Frame frame) {
    buffer.putLong(superstep).putLong(frame.size());
    this.frame = frame;
    nextWord = 0;
    wordsLeft = frame.size();
  }

  /** Queues the last header, after all frames have been flushed. */
  synchronized void sayGoodbye() {
    buffer.putLong(WireFormat.GOODBYE).putLong(0);
  }

  /** Sends a heartbeat, unless other bytes are waiting, which serve as well. */
  synchronized void beat(long finishedSupersteps) {
    if (wordsLeft == 0 && buffer.position() == 0) {
      buffer.putLong(WireFormat.HEARTBEAT).putLong(finishedSupersteps);
    }
    try {
      write();
    } catch (IOException ignored) {
      // The peer's own thread meets the broken connection and reports it.
    }
  }

  /** Writes as much as the socket takes and returns whether that was all. */
  synchronized boolean flush() throws IOException {
    do {
      int words = Math.min(wordsLeft, buffer.remaining() / Long.BYTES);
      for (int word = 0; word < words; word++) {
        buffer.putLong(frame.get(nextWord + word));
      }
      nextWord += words;
      wordsLeft -= words;
      if (!write()) {
        return false;
      }
    } while (wordsLeft > 0);
    return true;
  }

  private boolean write() throws IOException {
    buffer.flip();
    try {
      channel.write(buffer);
      return !buffer.hasRemaining();
    } finally {
      buffer.compact();
    }
  }
}
