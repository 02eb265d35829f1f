package dev.warpstep.internal.bsp.hama.cluster;

import dev.warpstep.InvalidInputException;
import dev.warpstep.internal.base.words.Bytes;
import dev.warpstep.internal.base.words.Frame;
import dev.warpstep.internal.base.words.FrameReader;
import dev.warpstep.internal.bsp.exchange.Transport;
import dev.warpstep.internal.bsp.exchange.tcp.TcpListener;
import dev.warpstep.internal.bsp.exchange.tcp.TcpTransport;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/**
 * Sets up the direct exchange in one superstep of Hama's. Each peer sends its address, and peer 0
 * the job's secret, which is therefore in no file or configuration.
 */
final class AddressExchange {
  private static final int SECRET_BYTES = 32;

  private AddressExchange() {}

  static TcpTransport connect(Transport hama, String host, Duration silenceLimit)
      throws IOException {
    InetAddress bind = InetAddress.getByName(host);
    if (bind.isAnyLocalAddress()) {
      throw new InvalidInputException(
          "A groom's bsp.peer.hostname must name one address, not '" + host + "'.");
    }
    try (TcpListener listener = TcpListener.open(bind)) {
      introduce(hama, listener.address());
      hama.sync();
      List<InetSocketAddress> addresses = new ArrayList<>();
      byte[] secret = {};
      for (int source = 0; source < hama.peers(); source++) {
        FrameReader card = new FrameReader(hama.incoming(source));
        addresses.add(
            new InetSocketAddress(InetAddress.getByAddress(Bytes.read(card)), (int) card.next()));
        if (source == 0) {
          secret = Bytes.read(card);
        }
      }
      return listener.connect(hama.peer(), addresses, secret, silenceLimit);
    }
  }

  private static void introduce(Transport hama, InetSocketAddress address) {
    byte[] secret = new byte[hama.peer() == 0 ? SECRET_BYTES : 0];
    new SecureRandom().nextBytes(secret);
    for (int destination = 0; destination < hama.peers(); destination++) {
      Frame card = hama.outgoing(destination);
      Bytes.write(address.getAddress().getAddress(), card);
      card.add(address.getPort());
      Bytes.write(secret, card);
    }
  }
}
