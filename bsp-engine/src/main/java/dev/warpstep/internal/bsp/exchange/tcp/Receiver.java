package dev.warpstep.internal.bsp.exchange.tcp;

import dev.warpstep.SimulationException;
import dev.warpstep.internal.base.words.Frame;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;

/**
 * The reading half of a connection. It never blocks, and a frame grows only as its words arrive.
 *
 * <p>A peer that has passed the barrier may send its next frame while this one still waits for a
 * third. It cannot get further ahead than that, so two frames used in turn hold all.
 */
final class Receiver {
  private final int source;
  private final SocketChannel channel;
  private final int maxWords;
  private final ByteBuffer buffer = WireFormat.newBuffer();
  private final Frame[] frames = Frame.array(2);
  private long completeFrames;
  private int wordsLeft;
  private long finishedBySource;
  private boolean saidGoodbye;

  Receiver(int source, SocketChannel channel, int maxWords) {
    this.source = source;
    this.channel = channel;
    this.maxWords = maxWords;
  }

  Frame frame(long superstep) {
    return frames[(int) (superstep & 1)];
  }

  boolean hasFrame(long superstep) {
    return completeFrames > superstep;
  }

  /** Returns the number of supersteps that the source had finished at its last heartbeat. */
  long finishedBySource() {
    return finishedBySource;
  }

  boolean saidGoodbye() {
    return saidGoodbye;
  }

  /** Takes in what has arrived while this peer is in a superstep, and returns whether any had. */
  boolean read(long superstep) throws IOException {
    int bytes = channel.read(buffer);
    if (bytes < 0) {
      throw new IOException("its connection ended");
    }
    if (bytes == 0) {
      return false;
    }
    buffer.flip();
    while (!saidGoodbye
        && buffer.remaining() >= (wordsLeft > 0 ? Long.BYTES : WireFormat.HEADER_BYTES)) {
      if (wordsLeft > 0) {
        takeWords();
      } else {
        takeHeader(buffer.getLong(), buffer.getLong(), superstep);
      }
    }
    buffer.compact();
    return true;
  }

  private void takeHeader(long tag, long value, long superstep) {
    if (tag == WireFormat.HEARTBEAT) {
      finishedBySource = value;
    } else if (tag == WireFormat.GOODBYE) {
      saidGoodbye = true;
    } else if (tag != completeFrames || tag > superstep + 1) {
      throw new SimulationException(
          "Peer "
              + source
              + " sent a frame of superstep "
              + tag
              + " out of turn, in superstep "
              + superstep
              + ".");
    } else if (value < 0 || value > maxWords) {
      throw new SimulationException(
          "Peer "
              + source
              + " announced a frame of "
              + value
              + " words, but the limit is "
              + maxWords
              + ".");
    } else {
      frame(tag).clear();
      expect((int) value);
    }
  }

  private void takeWords() {
    Frame frame = frame(completeFrames);
    int words = Math.min(wordsLeft, buffer.remaining() / Long.BYTES);
    int first = frame.extend(words);
    for (int word = 0; word < words; word++) {
      frame.set(first + word, buffer.getLong());
    }
    expect(wordsLeft - words);
  }

  private void expect(int words) {
    wordsLeft = words;
    if (words == 0) {
      completeFrames++;
    }
  }
}
