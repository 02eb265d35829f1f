package dev.warpstep.internal.bsp.connection;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;

/** A connection's bytes, as they are. It never blocks. */
class Wire {
  /** The most bytes in one write. A reader must have room for as many. */
  static final int CHUNK_BYTES = 32 * 1024;

  private final SocketChannel channel;

  Wire(SocketChannel channel) {
    this.channel = channel;
  }

  final SocketChannel channel() {
    return channel;
  }

  /** Takes what it can of the remaining bytes, and returns whether all have gone out. */
  boolean write(ByteBuffer bytes) throws IOException {
    if (bytes.hasRemaining()) {
      channel.write(bytes);
    }
    return !bytes.hasRemaining();
  }

  /** Appends what has arrived, and returns whether the other side gave any sign of life. */
  boolean read(ByteBuffer bytes) throws IOException {
    int count = channel.read(bytes);
    if (count < 0) {
      throw new IOException("its connection ended");
    }
    return count > 0;
  }
}
