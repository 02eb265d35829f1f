package dev.warpstep.internal.bsp.connection;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.hash.Hashing;
import dev.warpstep.internal.files.filesystem.Folder;
import java.io.IOException;
import java.io.InputStream;
import java.security.SecureRandom;

/** Bytes that only a job's processes, or only a cluster's users, know. They never travel. */
public final class Secret {
  static final int BYTES = 32;

  private static final SecureRandom RANDOM = new SecureRandom();

  private final byte[] key;

  public Secret(byte[] key) {
    this.key = key.clone();
  }

  public static Secret random() {
    return new Secret(randomBytes());
  }

  /** Reads a file that {@link #writeTo} wrote. */
  public static Secret readFrom(Folder folder, String name) throws IOException {
    try (InputStream in = folder.open(name)) {
      return new Secret(in.readAllBytes());
    }
  }

  static byte[] randomBytes() {
    byte[] bytes = new byte[BYTES];
    RANDOM.nextBytes(bytes);
    return bytes;
  }

  public byte[] bytes() {
    return key.clone();
  }

  /** Writes it into a folder, which must be private. */
  public void writeTo(Folder folder, String name) throws IOException {
    folder.replace(name, out -> out.write(key));
  }

  /** Returns the HMAC-SHA256 of some bytes. One made for one purpose is of no use for another. */
  public byte[] sign(String purpose, byte[] message) {
    return Hashing.hmacSha256(key)
        .newHasher()
        .putInt(purpose.length())
        .putString(purpose, UTF_8)
        .putBytes(message)
        .hash()
        .asBytes();
  }
}
