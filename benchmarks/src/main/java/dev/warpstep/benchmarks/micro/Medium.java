package dev.warpstep.benchmarks.micro;

import dev.warpstep.Exchange;
import dev.warpstep.internal.bsp.exchange.tcp.TcpListener;
import dev.warpstep.internal.bsp.exchange.tcp.TcpTransport;
import dev.warpstep.internal.bsp.hama.HamaRuntime;
import dev.warpstep.internal.bsp.job.PeerProgram;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.List;

/** The ways in which two peers on one machine can exchange frames. */
public enum Medium {
  SHARED_MEMORY,
  TCP,
  HAMA;

  private static final int SECRET_BYTES = 32;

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
    byte[] secret = new byte[SECRET_BYTES];
    new SecureRandom().nextBytes(secret);
    try (TcpListener first = TcpListener.open(InetAddress.getLoopbackAddress());
        TcpListener second = TcpListener.open(InetAddress.getLoopbackAddress())) {
      List<InetSocketAddress> all = List.of(first.address(), second.address());
      runJob(
          Exchange.DIRECT,
          local -> {
            TcpListener own = local.peer() == 0 ? first : second;
            try (TcpTransport tcp =
                own.connect(local.peer(), all, secret, Duration.ofSeconds(10))) {
              return program.run(tcp);
            }
          });
    }
  }
}
