package dev.warpstep.internal.bsp.connection;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;
import java.security.GeneralSecurityException;
import javax.crypto.Cipher;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.SecretKeySpec;
import org.jspecify.annotations.Nullable;

/**
 * A connection's bytes as records under AES-256-GCM: a length, and then the sealed chunk. Each
 * direction has a key of its own, and a record's nonce is its number, so none can be changed,
 * repeated or left out unnoticed.
 *
 * <p>The JDK's TLS cannot start from a shared secret, and the JDK cannot make a certificate.
 */
final class EncryptedWire extends Wire {
  private static final int TAG_BYTES = 16;
  private static final int NONCE_BYTES = 12;
  private static final int RECORD_BYTES = Integer.BYTES + CHUNK_BYTES + TAG_BYTES;

  private final Direction sending;
  private final Direction receiving;
  private final ByteBuffer outgoing = ByteBuffer.allocate(RECORD_BYTES).flip();

  /** No larger than one record, so that all complete ones fit the reader's buffer. */
  private final ByteBuffer incoming = ByteBuffer.allocate(RECORD_BYTES);

  EncryptedWire(SocketChannel channel, byte[] sendingKey, byte[] receivingKey) {
    super(channel);
    sending = new Direction(Cipher.ENCRYPT_MODE, sendingKey);
    receiving = new Direction(Cipher.DECRYPT_MODE, receivingKey);
  }

  @Override
  boolean write(ByteBuffer bytes) throws IOException {
    if (super.write(outgoing) && bytes.hasRemaining()) {
      outgoing.clear().putInt(bytes.remaining() + TAG_BYTES);
      sending.transform(bytes, outgoing);
      super.write(outgoing.flip());
    }
    return !outgoing.hasRemaining();
  }

  @Override
  boolean read(ByteBuffer bytes) throws IOException {
    if (!super.read(incoming)) {
      return false;
    }
    incoming.flip();
    while (incoming.remaining() >= Integer.BYTES) {
      int start = incoming.position() + Integer.BYTES;
      int length = incoming.getInt(incoming.position());
      if (length < TAG_BYTES || length > CHUNK_BYTES + TAG_BYTES) {
        throw tampered(null);
      } else if (start + length > incoming.limit()) {
        break;
      }
      receiving.transform(incoming.slice(start, length), bytes);
      incoming.position(start + length);
    }
    incoming.compact();
    return true;
  }

  private static IOException tampered(@Nullable Exception cause) {
    return new IOException("its bytes were changed on the way", cause);
  }

  private static final class Direction {
    private final int mode;
    private final SecretKeySpec key;
    private final Cipher cipher;
    private long records;

    Direction(int mode, byte[] key) {
      this.mode = mode;
      this.key = new SecretKeySpec(key, "AES");
      try {
        cipher = Cipher.getInstance("AES/GCM/NoPadding");
      } catch (GeneralSecurityException e) {
        throw new IllegalStateException("Every JDK has AES-GCM.", e);
      }
    }

    void transform(ByteBuffer from, ByteBuffer to) throws IOException {
      byte[] nonce = ByteBuffer.allocate(NONCE_BYTES).putLong(records++).array();
      try {
        cipher.init(mode, key, new GCMParameterSpec(TAG_BYTES * Byte.SIZE, nonce));
        cipher.doFinal(from, to);
      } catch (GeneralSecurityException e) {
        throw tampered(e);
      }
    }
  }
}
