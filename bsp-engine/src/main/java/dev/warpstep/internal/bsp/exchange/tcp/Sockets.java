package dev.warpstep.internal.bsp.exchange.tcp;

import java.io.Closeable;
import java.io.IOException;

/** Releases sockets and selectors. */
final class Sockets {
  private Sockets() {}

  /** Closes something that has no more to deliver. */
  static void discard(Closeable resource) {
    try {
      resource.close();
    } catch (IOException ignored) {
      // The descriptor is released all the same, and this must not hide why it was given up.
    }
  }
}
