package dev.warpstep.internal.bsp.connection;

import static com.google.common.primitives.Bytes.concat;

import java.io.IOException;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;
import java.security.MessageDigest;

/**
 * The mutual challenge that opens a connection. Each side sends a greeting with its number, its
 * wish for encryption and a fresh nonce, and then signs both greetings under the name of its role.
 * The listener signs only after the caller has, so a stranger gets nothing that depends on the
 * secret.
 */
final class Handshake {
  /** "Warpstp" and the version of the wire format. */
  private static final long FORMAT = 0x5761727073747002L;

  private static final int NUMBER = Long.BYTES;
  private static final int ENCRYPTED = NUMBER + Integer.BYTES;
  private static final int GREETING_BYTES = ENCRYPTED + 1 + Secret.BYTES;
  private static final String CALLER = "caller";
  private static final String LISTENER = "listener";

  private final SocketChannel channel;
  private final ConnectionSettings settings;
  private final ByteBuffer ours = ByteBuffer.allocate(GREETING_BYTES);
  private final ByteBuffer theirs;

  /** Trades greetings on a connected, blocking channel. */
  Handshake(SocketChannel channel, int self, ConnectionSettings settings) throws IOException {
    this.channel = channel;
    this.settings = settings;
    channel.setOption(StandardSocketOptions.TCP_NODELAY, true);
    channel.socket().setSoTimeout((int) settings.joining().toMillis());
    ours.putLong(FORMAT).putInt(self).put((byte) (settings.encrypted() ? 1 : 0));
    send(ours.put(Secret.randomBytes()).array());
    theirs = ByteBuffer.wrap(receive(GREETING_BYTES));
    if (theirs.limit() < GREETING_BYTES || theirs.getLong(0) != FORMAT) {
      throw new IOException("another program or version answers there");
    }
  }

  Connection completeAsCaller(int expected) throws IOException {
    if (theirs.getInt(NUMBER) != expected) {
      throw new IOException("another process answers there");
    }
    byte[] greetings = concat(ours.array(), theirs.array());
    send(settings.secret().sign(CALLER, greetings));
    requireProof(LISTENER, greetings);
    return open(greetings, CALLER, LISTENER);
  }

  Connection completeAsListener() throws IOException {
    byte[] greetings = concat(theirs.array(), ours.array());
    requireProof(CALLER, greetings);
    send(settings.secret().sign(LISTENER, greetings));
    return open(greetings, LISTENER, CALLER);
  }

  private void requireProof(String role, byte[] greetings) throws IOException {
    if (!MessageDigest.isEqual(receive(Secret.BYTES), settings.secret().sign(role, greetings))) {
      throw new IOException("it does not hold the same secret");
    }
  }

  private Connection open(byte[] greetings, String ourRole, String theirRole) throws IOException {
    channel.configureBlocking(false);
    Wire wire =
        settings.encrypted() || theirs.get(ENCRYPTED) != 0
            ? new EncryptedWire(
                channel,
                settings.secret().sign(ourRole + " key", greetings),
                settings.secret().sign(theirRole + " key", greetings))
            : new Wire(channel);
    return new Connection(theirs.getInt(NUMBER), wire, settings);
  }

  private void send(byte[] bytes) throws IOException {
    channel.socket().getOutputStream().write(bytes);
  }

  /** Returns fewer if the other side hangs up. */
  private byte[] receive(int count) throws IOException {
    return channel.socket().getInputStream().readNBytes(count);
  }
}
