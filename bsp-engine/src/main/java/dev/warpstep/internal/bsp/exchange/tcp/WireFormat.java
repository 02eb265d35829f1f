package dev.warpstep.internal.bsp.exchange.tcp;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * What peers send after the handshake: little-endian words. A header is a tag and a value. A
 * frame's tag is its superstep, and its value the number of words that follow.
 */
final class WireFormat {
  /** The tag of a sign of life, whose value is the number of supersteps its sender has finished. */
  static final long HEARTBEAT = -1;

  /** The tag that ends a connection in good order. */
  static final long GOODBYE = -2;

  static final int HEADER_BYTES = 2 * Long.BYTES;

  private static final int BUFFER_BYTES = 64 * 1024;

  private WireFormat() {}

  static ByteBuffer newBuffer() {
    return ByteBuffer.allocateDirect(BUFFER_BYTES).order(ByteOrder.LITTLE_ENDIAN);
  }
}
