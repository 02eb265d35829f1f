package dev.warpstep.cli.internal.cluster;

import dev.warpstep.SimulationException;
import dev.warpstep.internal.bsp.hama.cluster.ClusterSecret;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import org.apache.hadoop.conf.Configuration;

/** The settings of a cluster on this machine: loopback addresses, and ports that are free now. */
final class SiteFiles {
  static final String NAME = "hama-site.xml";
  private static final String LOOPBACK = "127.0.0.1";
  private static final int FIRST_PORT = 20_000;
  private static final int FIRST_EPHEMERAL_PORT = 32_768;
  private static final int MOST_TRIES = 100;

  private final Set<Integer> ports = new HashSet<>();
  private final Configuration shared = new Configuration(false);
  private final int masterPort = freePort(LOOPBACK);
  private final int zooKeeperPort = freePort(LOOPBACK);

  /** A daemon's configuration folder, and where it listens. */
  record Seat(Role role, String name, String address, Path conf) {}

  SiteFiles(String fileSystem, String systemFolder, int tasksPerGroom, Path secret)
      throws IOException {
    shared.set("bsp.master.address", LOOPBACK + ":" + masterPort);
    shared.set("hama.zookeeper.quorum", LOOPBACK);
    shared.setInt("hama.zookeeper.property.clientPort", zooKeeperPort);
    shared.set("fs.defaultFS", fileSystem);
    shared.set("bsp.system.dir", systemFolder);
    shared.setInt("bsp.tasks.maximum", tasksPerGroom);
    shared.set(ClusterSecret.FILE, secret.toString());
  }

  void writeForClients(Path folder) throws IOException {
    write(shared, folder);
  }

  List<Seat> writeForDaemons(int grooms, Path work, Path logs) throws IOException {
    List<Seat> seats = new ArrayList<>();
    seats.add(seat(Role.ZOOKEEPER, "zookeeper", LOOPBACK, zooKeeperPort, work, logs));
    seats.add(seat(Role.MASTER, "master", LOOPBACK, masterPort, work, logs));
    for (int groom = 1; groom <= grooms; groom++) {
      // Hama schedules one groom for each address.
      String host = "127.0.0." + groom;
      seats.add(seat(Role.GROOM, "groom-" + groom, host, freePort(host), work, logs));
    }
    return seats;
  }

  private Seat seat(Role role, String name, String host, int port, Path work, Path logs)
      throws IOException {
    Path home = work.resolve(name);
    Configuration own = new Configuration(shared);
    own.set("bsp.local.dir", home.resolve("local").toString());
    if (role == Role.GROOM) {
      own.set("bsp.peer.hostname", host);
      own.setInt("bsp.groom.rpc.port", port);
      own.set("hama.log.dir", logs.resolve(name).toString());
    }
    write(own, home.resolve("conf"));
    return new Seat(role, name, host + ":" + port, home.resolve("conf"));
  }

  private static void write(Configuration settings, Path folder) throws IOException {
    try (OutputStream out = Files.newOutputStream(Files.createDirectories(folder).resolve(NAME))) {
      settings.writeXml(out);
    }
  }

  /**
   * The system gives its own range to outgoing connections, which could take a port before its
   * daemon does.
   */
  private int freePort(String host) throws IOException {
    for (int tries = 1; ; tries++) {
      int port = ThreadLocalRandom.current().nextInt(FIRST_PORT, FIRST_EPHEMERAL_PORT);
      try (ServerSocket probe = new ServerSocket(port, 1, InetAddress.getByName(host))) {
        if (ports.add(probe.getLocalPort())) {
          return port;
        }
      } catch (IOException e) {
        if (tries >= MOST_TRIES) {
          throw new SimulationException(
              "Cannot listen on " + host + ": " + e.getMessage() + ".", e);
        }
      }
    }
  }
}
