package dev.warpstep.internal.bsp.exchange.tcp;

import com.google.common.hash.Hashing;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.function.IntPredicate;

/**
 * One side of a mutual challenge that never blocks.
 *
 * <p>Each side sends a greeting with its number and a fresh nonce, then the HMAC-SHA256 of its own
 * greeting followed by the other's. That order keeps a proof from being reflected. A side proves
 * itself only to a number it expects on this connection, so that two listeners cannot be made to
 * answer each other's challenges.
 */
final class Handshake {
  /** "Warpstp" and the version of the wire format. */
  private static final long FORMAT = 0x5761727073747001L;

  private static final int NONCE_BYTES = 32;
  private static final int GREETING_BYTES = Long.BYTES + Integer.BYTES + NONCE_BYTES;
  private static final int PROOF_BYTES = 32;
  private static final SecureRandom RANDOM = new SecureRandom();

  private final SocketChannel channel;
  private final byte[] secret;
  private final IntPredicate expected;
  private final ByteBuffer ourGreeting = ByteBuffer.allocate(GREETING_BYTES);
  private final ByteBuffer theirGreeting = ByteBuffer.allocate(GREETING_BYTES);
  private final ByteBuffer theirProof = ByteBuffer.allocate(PROOF_BYTES);

  Handshake(SocketChannel channel, int self, byte[] secret, IntPredicate expected) {
    this.channel = channel;
    this.secret = secret;
    this.expected = expected;
    byte[] nonce = new byte[NONCE_BYTES];
    RANDOM.nextBytes(nonce);
    ourGreeting.putLong(FORMAT).putInt(self).put(nonce);
  }

  /** Opens the handshake, once the channel is connected. */
  void greet() throws IOException {
    send(ourGreeting.array());
  }

  /** Takes in what has arrived and returns whether the other side has proved itself. */
  boolean advance() throws IOException {
    if (theirGreeting.hasRemaining()) {
      if (!fill(theirGreeting)) {
        return false;
      }
      if (theirGreeting.getLong(0) != FORMAT || !expected.test(peer())) {
        throw new IOException("another program, version or peer answers there");
      }
      send(proof(ourGreeting.array(), theirGreeting.array()));
    }
    if (!fill(theirProof)) {
      return false;
    }
    if (!MessageDigest.isEqual(
        theirProof.array(), proof(theirGreeting.array(), ourGreeting.array()))) {
      throw new IOException("it does not hold the same secret");
    }
    return true;
  }

  /** Returns the number that the other side gave in its greeting. */
  int peer() {
    return theirGreeting.getInt(Long.BYTES);
  }

  private byte[] proof(byte[] prover, byte[] verifier) {
    return Hashing.hmacSha256(secret)
        .newHasher()
        .putBytes(prover)
        .putBytes(verifier)
        .hash()
        .asBytes();
  }

  private boolean fill(ByteBuffer buffer) throws IOException {
    if (channel.read(buffer) < 0) {
      throw new IOException("it closed the connection");
    }
    return !buffer.hasRemaining();
  }

  private void send(byte[] message) throws IOException {
    // The whole handshake fits into the smallest socket buffer.
    if (channel.write(ByteBuffer.wrap(message)) < message.length) {
      throw new IOException("the connection takes no data");
    }
  }
}
