package dev.warpstep.internal.protocol;

import dev.warpstep.internal.kernel.event.Instant;
import dev.warpstep.internal.kernel.execution.RunningLp;
import dev.warpstep.internal.kernel.rollback.SpeculativeKernel;
import java.util.Optional;

/** A protocol on the speculative kernel. */
interface OptimisticProtocol extends Protocol {
  SpeculativeKernel kernel();

  @Override
  default void abandonSpeculation(Instant gvt) {
    kernel().rollBackAll();
    kernel().commit(gvt);
  }

  @Override
  default Optional<RunningLp> speculativeCaller() {
    return Optional.of(kernel().running());
  }

  @Override
  default long rolledBack() {
    return kernel().rolledBack();
  }

  @Override
  default long bytesInUse() {
    return kernel().bytesInUse();
  }

  @Override
  default long processed() {
    return kernel().processed();
  }

  @Override
  default long oldestUnsettled() {
    return kernel().oldestUnsettled();
  }
}
