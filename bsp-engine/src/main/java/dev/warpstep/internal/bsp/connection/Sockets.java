package dev.warpstep.internal.bsp.connection;

import java.io.Closeable;
import java.io.IOException;

/** Releases sockets and selectors. */
public final class Sockets {
  private Sockets() {}

  /** Closes something that has no more to deliver. */
  public static void discard(Closeable resource) {
    try {
      resource.close();
    } catch (IOException ignored) {
      // The descriptor is released all the same, and this must not hide why it was given up.
    }
  }
}
