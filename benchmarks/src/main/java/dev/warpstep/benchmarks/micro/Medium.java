package dev.warpstep.benchmarks.micro;

import dev.warpstep.Exchange;
import dev.warpstep.internal.bsp.connection.ConnectionSettings;
import dev.warpstep.internal.bsp.connection.Port;
import dev.warpstep.internal.bsp.connection.Secret;
import dev.warpstep.internal.bsp.exchange.TaskLayout;
import dev.warpstep.internal.bsp.exchange.tcp.HostedPeers;
import dev.warpstep.internal.bsp.exchange.tcp.Mesh;
import dev.warpstep.internal.bsp.hama.HamaRuntime;
import dev.warpstep.internal.bsp.job.PeerProgram;
import java.io.IOException;
import java.time.Duration;
import java.util.List;

/** The ways in which two peers on one machine can exchange frames. */
public enum Medium {
  SHARED_MEMORY,
  TCP,
  HAMA;

  /** Runs the program on both peers of a local job, to its end. */
  void run(PeerProgram<Long> program) throws IOException {
    switch (this) {
      case SHARED_MEMORY -> runJob(Exchange.DIRECT, program);
      case HAMA -> runJob(Exchange.HAMA, program);
      case TCP -> runOverLoopback(program);
    }
  }

  private static void runJob(Exchange exchange, PeerProgram<Long> program) {
    HamaRuntime.local().run("exchange", 2, exchange, program);
  }

  private static void runOverLoopback(PeerProgram<Long> program) throws IOException {
    ConnectionSettings settings =
        ConnectionSettings.of(Secret.random(), false, Duration.ofSeconds(10));
    try (Mesh first = new Mesh(0, 2, settings);
        Mesh second = new Mesh(1, 2, settings);
        Port port = Port.open("127.0.0.1", 0, settings, first::admit)) {
      second.connect(List.of(port.address(), port.address()));
      first.connect(List.of(port.address(), port.address()));
      runJob(
          Exchange.DIRECT,
          local ->
              program.run(
                  new HostedPeers(local.peer() == 0 ? first : second, new TaskLayout(2, 2))
                      .connect(0)));
    }
  }
}
