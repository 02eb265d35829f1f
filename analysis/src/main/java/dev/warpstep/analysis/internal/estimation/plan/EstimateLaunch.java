package dev.warpstep.analysis.internal.estimation.plan;

import dev.warpstep.InvalidInputException;
import dev.warpstep.Simulation;
import dev.warpstep.SimulationException;
import dev.warpstep.analysis.EstimationGrid;
import dev.warpstep.analysis.internal.report.RunReport;
import dev.warpstep.internal.files.filesystem.WriteException;
import dev.warpstep.internal.run.client.JobEnvironment;
import java.io.IOException;
import java.util.Optional;

/** Runs an estimate and stores it. What finished is handed over first, whatever then fails. */
public final class EstimateLaunch {
  private final EstimateHooks hooks;
  private final JobEnvironment environment;
  private final EstimateRun run;

  public EstimateLaunch(Simulation simulation, EstimatePlan plan, EstimateHooks hooks) {
    this.hooks = hooks;
    environment = JobEnvironment.of(simulation);
    run = new EstimateRun(simulation, plan, hooks.progress());
  }

  public EstimationGrid run() {
    if (hooks.out().isPresent()) {
      return runIn(claim(hooks.out().get()));
    }
    if (environment.spareFolder().isPresent()) {
      return runWithSpare(environment.spareFolder().get());
    }
    run.journal().forgetNewAnswers();
    run.runAsFarAsPossible();
    return conclude(run.toGrid(Optional.empty(), false));
  }

  private EstimationGrid runWithSpare(String location) {
    try (SpareFolder spare = new SpareFolder(() -> claim(location), run.warnings())) {
      run.runAsFarAsPossible();
      Optional<EstimateFolder> claimed = spare.ifClaimed();
      if (run.failure().isPresent()
          && (run.journal().hasUnsaved()
              || claimed.filter(EstimateLaunch::holdsWork).isPresent())) {
        return store(claimAfterFailure(spare));
      }
      claimed.ifPresent(this::discard);
      return conclude(run.toGrid(Optional.empty(), false));
    }
  }

  /** A folder that cannot be read just now is kept. */
  private static boolean holdsWork(EstimateFolder spare) {
    try {
      return spare.canBeResumed();
    } catch (IOException unknown) {
      return true;
    }
  }

  private void discard(EstimateFolder spare) {
    try {
      spare.discard();
    } catch (IOException e) {
      run.warnings().accept(WriteException.sentence(spare.given(), e) + " It can be deleted.");
    }
  }

  public EstimationGrid resume() {
    String location =
        hooks
            .out()
            .orElseThrow(
                () ->
                    new InvalidInputException(
                        "To resume an estimate, give its folder as the output."));
    return runIn(EstimateFolder.reclaim(environment.runtime().folder(location), run));
  }

  private EstimateFolder claim(String location) {
    return EstimateFolder.claim(
        environment.runtime().folder(location), environment.overwrite(), run);
  }

  private EstimateFolder claimAfterFailure(SpareFolder spare) {
    try {
      return spare.claim();
    } catch (InvalidInputException e) {
      throw unstored(String.valueOf(e.getMessage()), e);
    }
  }

  private EstimationGrid runIn(EstimateFolder claimed) {
    try (claimed) {
      run.runAsFarAsPossible();
      return store(claimed);
    }
  }

  private EstimationGrid store(EstimateFolder claimed) {
    try {
      claimed.write(run.toGrid(Optional.empty(), false));
      return conclude(
          run.toGrid(
              Optional.of(RunReport.locationIn(claimed.folder())),
              run.failure().isPresent() && claimed.canBeResumed()));
    } catch (IOException e) {
      throw unstored(WriteException.sentence(claimed.given(), e), e);
    }
  }

  private SimulationException unstored(String sentence, Exception cause) {
    hooks.finishedBeforeFailure().accept(run.toGrid(Optional.empty(), false));
    return new SimulationException(sentence + " The estimate is not stored.", cause);
  }

  private EstimationGrid conclude(EstimationGrid grid) {
    if (run.failure().isPresent()) {
      hooks.finishedBeforeFailure().accept(grid);
      throw run.failure().get();
    }
    return grid;
  }
}
