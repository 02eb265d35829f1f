package dev.warpstep.internal.bsp.hama;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.util.concurrent.Uninterruptibles;
import com.sun.management.ThreadMXBean;
import dev.warpstep.Exchange;
import dev.warpstep.InvalidInputException;
import dev.warpstep.SimulationException;
import dev.warpstep.internal.bsp.job.PeerProgram;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.Phaser;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

@Timeout(60)
class HamaRuntimeTest {
  private final HamaRuntime runtime = HamaRuntime.local();

  @ParameterizedTest
  @CsvSource({
    "DIRECT,1,100",
    "DIRECT,2,20000",
    "DIRECT,7,1000",
    "DIRECT,64,30",
    "HAMA,1,100",
    "HAMA,2,1000",
    "HAMA,7,100",
    "HAMA,64,10"
  })
  void everyFrameArrivesInItsSuperstep(Exchange exchange, int peers, int supersteps) {
    assertThat(runtime.run("test", peers, exchange, PeerPrograms.allToAll(1, supersteps)))
        .isEqualTo(IntStream.range(0, peers).boxed().toList());
  }

  @ParameterizedTest
  @EnumSource
  void peersAreTasksOfHamasLocalRunner(Exchange exchange) {
    List<StackTraceElement[]> stacks =
        runtime.run("test", 2, exchange, transport -> new Throwable().getStackTrace());

    assertThat(stacks)
        .hasSize(2)
        .allSatisfy(
            stack ->
                assertThat(stack)
                    .extracting(StackTraceElement::getClassName)
                    .contains("org.apache.hama.bsp.LocalBSPRunner$BSPRunner"));
  }

  @ParameterizedTest
  @CsvSource({"DIRECT,DIRECT", "DIRECT,HAMA", "HAMA,HAMA"})
  void jobsRunSideBySideWithoutMixing(Exchange first, Exchange second) throws Exception {
    Phaser allRunning = new Phaser(3 + 5);
    ExecutorService callers = Executors.newFixedThreadPool(2);
    try {
      Future<List<Integer>> small = callers.submit(meeting(allRunning, 3, first));
      Future<List<Integer>> large = callers.submit(meeting(allRunning, 5, second));

      assertThat(small.get()).containsExactly(0, 1, 2);
      assertThat(large.get()).containsExactly(0, 1, 2, 3, 4);
    } finally {
      callers.shutdownNow();
    }
  }

  @ParameterizedTest
  @EnumSource
  void aPeerThatReturnsEarlyIsNamedWithThisJobsOwnSuperstep(Exchange exchange) {
    runtime.run("earlier", 2, exchange, PeerPrograms.allToAll(1, 50));
    PeerProgram<Integer> program =
        transport -> PeerPrograms.allToAll(1, transport.peer() == 1 ? 3 : 9).run(transport);

    assertThatThrownBy(() -> runtime.run("test", 3, exchange, program))
        .isInstanceOf(SimulationException.class)
        .hasMessageStartingWith("Peer 1 sent no frame in superstep 3:");
  }

  @ParameterizedTest
  @EnumSource
  void aPeerMayWorkOnAfterTheOthersHaveReturned(Exchange exchange) {
    CountDownLatch othersReturned = new CountDownLatch(2);
    PeerProgram<Long> program =
        transport -> {
          transport.outgoing(0).add(10 + transport.peer());
          transport.sync();
          if (transport.peer() > 0) {
            othersReturned.countDown();
            return 0L;
          }
          Uninterruptibles.awaitUninterruptibly(othersReturned);
          return transport.incoming(1).get(0) + transport.incoming(2).get(0);
        };

    assertThat(runtime.run("test", 3, exchange, program)).containsExactly(23L, 0L, 0L);
  }

  @ParameterizedTest
  @EnumSource
  void ourOwnExceptionsReachTheCallerUnchanged(Exchange exchange) {
    for (RuntimeException failure :
        List.of(new SimulationException("a"), new InvalidInputException("b"))) {
      PeerProgram<Void> program =
          onPeerTwo(
              transport -> {
                throw failure;
              });

      assertThatThrownBy(() -> runtime.run("test", 4, exchange, program)).isSameAs(failure);
    }
  }

  @ParameterizedTest
  @EnumSource
  void anErrorEndsAllPeersAndIsNamedAndTheNextJobRuns(Exchange exchange) {
    AtomicInteger ended = new AtomicInteger();
    PeerProgram<long[]> program =
        transport -> {
          try {
            return onPeerTwo(unused -> new long[Integer.MAX_VALUE]).run(transport);
          } finally {
            ended.incrementAndGet();
          }
        };

    assertThatThrownBy(() -> runtime.run("test", 8, exchange, program))
        .isInstanceOf(SimulationException.class)
        .hasMessageStartingWith("Peer 2 failed: java.lang.OutOfMemoryError")
        .hasCauseInstanceOf(OutOfMemoryError.class);
    assertThat(ended).hasValue(8);
    assertThat(runtime.run("next", 2, exchange, PeerPrograms.allToAll(1, 5))).containsExactly(0, 1);
  }

  @Test
  void aStuckPeerDoesNotHideAnothersFailure() {
    Semaphore never = new Semaphore(0);
    PeerProgram<Integer> program =
        transport -> {
          if (transport.peer() == 0) {
            throw new IOException("disk full");
          }
          never.acquireUninterruptibly();
          return 1;
        };

    assertThatThrownBy(() -> runtime.run("test", 2, Exchange.DIRECT, program))
        .hasMessage("Peer 0 could not go on: disk full.");
    never.release();
  }

  @ParameterizedTest
  @CsvSource({"DIRECT,1", "DIRECT,3", "HAMA,1", "HAMA,3"})
  void interruptingTheCallerEndsTheJob(Exchange exchange, int peers) {
    Thread caller = Thread.currentThread();
    CountDownLatch ended = new CountDownLatch(peers);
    PeerProgram<Void> program =
        transport -> {
          try {
            transport.sync();
            if (transport.peer() == 0) {
              caller.interrupt();
            }
            return PeerPrograms.syncForever(transport);
          } finally {
            ended.countDown();
          }
        };

    assertThatThrownBy(() -> runtime.run("test", peers, exchange, program))
        .isInstanceOf(SimulationException.class)
        .hasMessage("The run was interrupted.");
    assertThat(Thread.interrupted()).isTrue();
    assertThat(Uninterruptibles.awaitUninterruptibly(ended, 0, SECONDS)).isTrue();
  }

  @Test
  void peersSeeTheCallersClassLoaderAndTheCallerKeepsIt() throws IOException {
    Thread caller = Thread.currentThread();
    ClassLoader original = caller.getContextClassLoader();
    try (URLClassLoader own = new URLClassLoader(new URL[0], original)) {
      caller.setContextClassLoader(own);

      assertThat(
              runtime.run(
                  "test",
                  2,
                  Exchange.HAMA,
                  transport -> Thread.currentThread().getContextClassLoader()))
          .containsExactly(own, own);
      assertThat(caller.getContextClassLoader()).isSameAs(own);
    } finally {
      caller.setContextClassLoader(original);
    }
  }

  @Test
  void theDirectExchangeAllocatesNothingPerSuperstep() {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    int supersteps = 50_000;
    PeerProgram<Long> program =
        transport -> {
          PeerPrograms.allToAll(1, 100).run(transport);
          long before = threads.getCurrentThreadAllocatedBytes();
          for (int step = 0; step < supersteps; step++) {
            transport.outgoing(1 - transport.peer()).add(step);
            transport.sync();
          }
          return threads.getCurrentThreadAllocatedBytes() - before;
        };

    assertThat(runtime.run("test", 2, Exchange.DIRECT, program))
        .allMatch(bytes -> bytes < supersteps);
  }

  private Callable<List<Integer>> meeting(Phaser allRunning, int peers, Exchange exchange) {
    return () ->
        runtime.run(
            "test",
            peers,
            exchange,
            transport -> {
              allRunning.arriveAndAwaitAdvance();
              return PeerPrograms.allToAll(peers, 100 * peers).run(transport);
            });
  }

  private static <R> PeerProgram<R> onPeerTwo(PeerProgram<R> action) {
    return transport -> {
      transport.sync();
      return transport.peer() == 2 ? action.run(transport) : PeerPrograms.syncForever(transport);
    };
  }
}
