package dev.warpstep.internal.run.peer;

import com.google.common.util.concurrent.ThreadFactoryBuilder;
import dev.warpstep.SimulationException;
import dev.warpstep.internal.base.text.Numbers;
import dev.warpstep.internal.kernel.execution.HandlerCall;
import dev.warpstep.internal.kernel.execution.RunningLp;
import dev.warpstep.internal.kernel.rollback.SpeculativeKernel;
import dev.warpstep.internal.model.inspection.ModelFrames;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Names a handler that does not return. It samples from another thread, so events pay nothing for
 * it.
 *
 * <p>Java cannot stop such a handler safely. If the user asks for a stop meanwhile, the failure
 * goes to the process's handler of uncaught exceptions, which may end the process.
 */
final class HandlerWatch implements AutoCloseable {
  private static final long PERIOD_MILLIS = 500;
  private static final long LOOKS_BEFORE_WARNING = 10;
  private static final long LOOKS_BEFORE_GIVING_UP = 16;

  private static final ScheduledThreadPoolExecutor TIMER = newTimer();

  private final Plan plan;
  private final ScheduledFuture<?> looking;

  // Read without synchronisation: a stale value only delays the news.
  private @Nullable Thread thread;
  private List<RunningLp> callers = List.of();

  private List<HandlerCall> lastCalls = List.of();
  private long looks;

  /** How long a handler has taken that did return, which makes the next as slow no news. */
  private long longestReturned;

  private boolean warned;

  HandlerWatch(Plan plan) {
    this.plan = plan;
    looking =
        TIMER.scheduleWithFixedDelay(
            this::look, PERIOD_MILLIS, PERIOD_MILLIS, TimeUnit.MILLISECONDS);
  }

  /** Takes what calls the handlers: without a log, and under speculation if there is any. */
  void watch(List<RunningLp> running) {
    callers = running;
  }

  /** Notes that the current thread begins to run the peer. */
  void enter() {
    thread = Thread.currentThread();
  }

  void leave() {
    thread = null;
  }

  @Override
  public void close() {
    looking.cancel(false);
  }

  private void look() {
    Thread running = thread;
    List<HandlerCall> calls = callers.stream().map(RunningLp::lastCall).toList();
    Optional<String> stuck =
        running != null && calls.equals(lastCalls)
            ? describe(running.getStackTrace(), calls)
            : Optional.empty();
    lastCalls = calls;
    if (stuck.isEmpty()) {
      longestReturned = Math.max(longestReturned, looks);
      looks = 0;
      warned = false;
      return;
    }
    looks++;
    if (!warned && looks >= Math.max(LOOKS_BEFORE_WARNING, 2 * longestReturned)) {
      warned = true;
      plan.warnings().accept(stuck.get());
    }
    if (looks >= Math.max(LOOKS_BEFORE_GIVING_UP, 2 * longestReturned)
        && plan.stopCondition().getAsBoolean()) {
      close();
      Thread self = Thread.currentThread();
      self.getUncaughtExceptionHandler()
          .uncaughtException(
              self,
              new SimulationException(
                  stuck.get() + " The run cannot pause, so it ends with no new checkpoint."));
    }
  }

  /** Returns nothing if the stack is in no handler. */
  private Optional<String> describe(StackTraceElement[] stack, List<HandlerCall> calls) {
    int caller = stack.length - 1;
    while (caller >= 0 && !stack[caller].getClassName().equals(RunningLp.class.getName())) {
      caller--;
    }
    if (caller <= 0) {
      return Optional.empty();
    }
    boolean speculative =
        stack[caller + 1].getClassName().equals(SpeculativeKernel.class.getName());
    HandlerCall call = calls.get(speculative ? calls.size() - 1 : 0);
    StackTraceElement line =
        ModelFrames.innermost(Arrays.copyOf(stack, caller)).orElse(stack[caller - 1]);
    return Optional.of(
        "The handler of %s at time %s has not returned for %d s; it is at %s.%s(%s:%d).%s"
            .formatted(
                plan.definition().describeLp(call.lp()),
                Numbers.exact(call.time()),
                (looks + 1) * PERIOD_MILLIS / 1000,
                line.getClassName(),
                line.getMethodName(),
                line.getFileName(),
                line.getLineNumber(),
                speculative
                    ? " It may be running in a state that never occurs; if the sequential engine gets past, make the handler throw in such a state."
                    : ""));
  }

  private static ScheduledThreadPoolExecutor newTimer() {
    ScheduledThreadPoolExecutor timer =
        new ScheduledThreadPoolExecutor(
            1,
            new ThreadFactoryBuilder()
                .setDaemon(true)
                .setNameFormat("warpstep-handler-watch")
                .build());
    timer.setRemoveOnCancelPolicy(true);
    timer.setKeepAliveTime(PERIOD_MILLIS, TimeUnit.MILLISECONDS);
    timer.allowCoreThreadTimeOut(true);
    return timer;
  }
}
