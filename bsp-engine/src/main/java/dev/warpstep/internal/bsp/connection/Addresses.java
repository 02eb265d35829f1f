package dev.warpstep.internal.bsp.connection;

import com.google.common.net.HostAndPort;
import com.google.common.net.InetAddresses;
import java.net.InetSocketAddress;

/** The address of a {@link Port} as text, as it travels in frames, files and arguments. */
public final class Addresses {
  private Addresses() {}

  public static String text(InetSocketAddress address) {
    String host =
        address.isUnresolved()
            ? address.getHostString()
            : InetAddresses.toAddrString(address.getAddress());
    return HostAndPort.fromParts(host, address.getPort()).toString();
  }

  public static InetSocketAddress parse(String text) {
    HostAndPort address = HostAndPort.fromString(text);
    return new InetSocketAddress(address.getHost(), address.getPort());
  }
}
