package dev.warpstep.analysis.internal.estimation.plan;

import com.google.common.util.concurrent.Uninterruptibles;
import dev.warpstep.InvalidInputException;
import dev.warpstep.internal.run.peer.CheckpointSchedule;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The folder of an estimate that was given none. It is claimed once the estimate lasts or fails.
 */
final class SpareFolder implements AutoCloseable {
  private final Supplier<EstimateFolder> claim;
  private final Consumer<String> warnings;
  private final CountDownLatch ended = new CountDownLatch(1);
  private final Thread timer = new Thread(this::claimIfLasting, "warpstep-spare-folder");
  private @Nullable EstimateFolder claimed;

  SpareFolder(Supplier<EstimateFolder> claim, Consumer<String> warnings) {
    this.claim = claim;
    this.warnings = warnings;
    timer.setDaemon(true);
    timer.start();
  }

  /** Returns the folder if it has been claimed. The timer will not claim it after this call. */
  Optional<EstimateFolder> ifClaimed() {
    ended.countDown();
    Uninterruptibles.joinUninterruptibly(timer);
    return Optional.ofNullable(claimed);
  }

  EstimateFolder claim() {
    claimed = ifClaimed().orElseGet(claim);
    return claimed;
  }

  @Override
  public void close() {
    ifClaimed().ifPresent(EstimateFolder::close);
  }

  private void claimIfLasting() {
    Duration patience = Duration.ofSeconds(CheckpointSchedule.localSeconds());
    try {
      claimed = Uninterruptibles.awaitUninterruptibly(ended, patience) ? null : claim.get();
    } catch (InvalidInputException e) {
      warnings.accept(e.getMessage() + " The estimate goes on with no journal.");
    }
  }
}
