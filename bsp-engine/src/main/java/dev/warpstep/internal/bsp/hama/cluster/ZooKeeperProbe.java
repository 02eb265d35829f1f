package dev.warpstep.internal.bsp.hama.cluster;

import static java.nio.charset.StandardCharsets.US_ASCII;

import com.google.common.base.Splitter;
import com.google.common.net.HostAndPort;
import dev.warpstep.SimulationException;
import dev.warpstep.internal.bsp.hama.common.SilenceLimit;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.Optional;
import java.util.Set;
import org.apache.hadoop.conf.Configuration;
import org.apache.hama.HamaConfiguration;
import org.apache.hama.zookeeper.QuorumPeer;

/** Asks whether ZooKeeper serves. Without it, Hama's master and tasks wait and say nothing. */
final class ZooKeeperProbe {
  /** The one request that ZooKeeper allows by default. Even a refusal of it is a sign of life. */
  private static final byte[] STATUS_REQUEST = "srvr".getBytes(US_ASCII);

  private static final String NO_QUORUM = "not currently serving";
  private static final int LONGEST_ANSWER = 1024;

  private final Configuration settings;

  ZooKeeperProbe(Configuration settings) {
    this.settings = settings;
  }

  /** Fails unless one of its servers answers. */
  void requireAnswer() {
    HamaConfiguration overDefaults = new HamaConfiguration();
    HamaConfiguration.merge(overDefaults, settings);
    String servers = QuorumPeer.getZKQuorumServersString(overDefaults);
    if (servers == null) {
      throw new SimulationException(
          "No host of the cluster's ZooKeeper is known by its name; see hama.zookeeper.quorum.");
    }
    Set<String> faults = new LinkedHashSet<>();
    for (String server : Splitter.on(',').split(servers)) {
      Optional<String> fault = faultOf(HostAndPort.fromString(server));
      if (fault.isEmpty()) {
        return;
      }
      faults.add(fault.get());
    }
    throw new SimulationException(
        "Cannot use the cluster's ZooKeeper at %s (%s); no job can start without it."
            .formatted(servers, String.join("; ", faults)));
  }

  private Optional<String> faultOf(HostAndPort server) {
    int millis = (int) SilenceLimit.in(settings, Duration.ofSeconds(6)).toMillis();
    try (Socket socket = new Socket()) {
      socket.setSoTimeout(millis);
      socket.connect(new InetSocketAddress(server.getHost(), server.getPort()), millis);
      socket.getOutputStream().write(STATUS_REQUEST);
      String answer = new String(socket.getInputStream().readNBytes(LONGEST_ANSWER), US_ASCII);
      return answer.contains(NO_QUORUM) ? Optional.of("it has no quorum") : Optional.empty();
    } catch (IOException e) {
      return Optional.of(String.valueOf(e.getMessage()));
    }
  }
}
