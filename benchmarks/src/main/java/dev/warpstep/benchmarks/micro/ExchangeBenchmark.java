package dev.warpstep.benchmarks.micro;

import dev.warpstep.internal.base.words.Frame;
import dev.warpstep.internal.bsp.exchange.Transport;
import java.io.IOException;
import java.util.concurrent.CompletableFuture;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;

/**
 * Supersteps per second between two peers that each write and read a frame. Peer 0 lends its
 * transport to JMH's thread, so that no hand-over between threads is timed.
 */
@SuppressWarnings("NullAway.Init") // JMH sets the parameters and calls open first.
public class ExchangeBenchmark extends Microbenchmark {
  @Param public Medium medium;

  @Param({"0", "2048"})
  public int words;

  private final CompletableFuture<Transport> lent = new CompletableFuture<>();
  private final CompletableFuture<Long> returned = new CompletableFuture<>();
  private Thread job;
  private Transport transport;

  @Setup
  public void open() {
    job = new Thread(this::runJob);
    job.setDaemon(true);
    job.start();
    transport = lent.join();
  }

  @Benchmark
  public long superstep() {
    return trade(transport, words);
  }

  /** Tells peer 1 to stop, by a frame of another length. */
  @TearDown
  public void close() throws InterruptedException {
    returned.complete(trade(transport, words + 1));
    job.join();
  }

  private void runJob() {
    try {
      medium.run(own -> own.peer() == 0 ? lend(own) : answer(own));
    } catch (IOException | RuntimeException e) {
      lent.completeExceptionally(e);
      throw new IllegalStateException(e);
    }
  }

  private long lend(Transport own) {
    lent.complete(own);
    return returned.join();
  }

  private long answer(Transport own) {
    long sum = 0;
    do {
      sum += trade(own, words);
    } while (own.incoming(0).size() == words);
    return sum;
  }

  private static long trade(Transport own, int length) {
    int other = 1 - own.peer();
    Frame outgoing = own.outgoing(other);
    for (int word = 0; word < length; word++) {
      outgoing.add(word);
    }
    own.sync();
    Frame incoming = own.incoming(other);
    long sum = 0;
    for (int word = 0; word < incoming.size(); word++) {
      sum += incoming.get(word);
    }
    return sum;
  }
}
