package dev.warpstep.cli.internal.yarn;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.io.MoreFiles;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The TCP ports that processes listen on, as Linux lists them. */
final class OpenPorts {
  private static final String LISTENING = "0A";
  private static final String LOOPBACK = "0100007F";

  private OpenPorts() {}

  /** Returns the ports of one process, which must all be on 127.0.0.1. */
  static List<InetSocketAddress> of(ProcessHandle process) throws IOException {
    Path home = Path.of("/proc", Long.toString(process.pid()));
    Set<String> descriptors = new HashSet<>();
    for (Path descriptor : MoreFiles.listFiles(home.resolve("fd"))) {
      try {
        descriptors.add(Files.readSymbolicLink(descriptor).toString());
      } catch (NoSuchFileException ignored) {
        // It has been closed meanwhile.
      }
    }
    List<InetSocketAddress> ports = new ArrayList<>();
    for (Path table : List.of(home.resolve("net/tcp"), home.resolve("net/tcp6"))) {
      for (String line : Files.exists(table) ? Files.readAllLines(table) : List.<String>of()) {
        String[] cells = line.strip().split(" +");
        if (cells[3].equals(LISTENING) && descriptors.contains("socket:[" + cells[9] + "]")) {
          String[] address = cells[1].split(":");
          assertThat(address[0]).endsWith(LOOPBACK);
          ports.add(new InetSocketAddress("127.0.0.1", Integer.parseInt(address[1], 16)));
        }
      }
    }
    return ports;
  }
}
