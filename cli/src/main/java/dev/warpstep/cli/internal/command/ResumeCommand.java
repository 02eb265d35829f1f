package dev.warpstep.cli.internal.command;

import dev.warpstep.Engine;
import dev.warpstep.InvalidInputException;
import dev.warpstep.Result;
import dev.warpstep.RunDescription;
import dev.warpstep.Simulation;
import dev.warpstep.analysis.Comparison;
import dev.warpstep.analysis.internal.comparison.UnfinishedComparison;
import dev.warpstep.analysis.internal.estimation.plan.StoredRequest;
import dev.warpstep.analysis.internal.estimation.plan.StoredSettings;
import dev.warpstep.cli.internal.display.InteractiveRun;
import dev.warpstep.cli.internal.option.EngineNames;
import dev.warpstep.cli.internal.option.EventLogOptions;
import dev.warpstep.cli.internal.option.MachineOptions;
import dev.warpstep.cli.internal.option.ModelFinder;
import dev.warpstep.cli.internal.option.RunLengthOptions;
import dev.warpstep.cli.internal.option.SimulationOptions;
import dev.warpstep.cli.internal.option.SiteOption;
import dev.warpstep.internal.base.text.Labels;
import dev.warpstep.internal.files.checkpoint.Checkpoint;
import dev.warpstep.internal.files.checkpoint.Checkpoints;
import dev.warpstep.internal.files.filesystem.Folder;
import dev.warpstep.internal.files.result.Destination;
import dev.warpstep.internal.files.result.FolderClaim;
import dev.warpstep.internal.files.result.RunFolder;
import dev.warpstep.internal.model.recording.EventLog;
import dev.warpstep.internal.run.client.DescribedRun;
import java.io.IOException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code warpstep resume}. */
@Command(
    name = "resume",
    description =
        "Go on with a run, a comparison or an estimate, on any engine and any number of peers.")
public final class ResumeCommand extends Subcommand {
  @Parameters(paramLabel = "DIR", description = "The folder of the unfinished work.")
  private String folder = "";

  @Option(
      names = "--engine",
      paramLabel = "NAME",
      completionCandidates = EngineNames.class,
      description =
          "One of ${COMPLETION-CANDIDATES}, or auto. This and the other options default to the run's own.")
  private @Nullable String engineName;

  @Mixin private ModelFinder models = new ModelFinder();
  @Mixin private SimulationOptions options = new SimulationOptions();
  @Mixin private RunLengthOptions length = new RunLengthOptions();
  @Mixin private EventLogOptions log = new EventLogOptions();
  @Mixin private SiteOption site = new SiteOption();
  @Mixin private DetachOption detach = new DetachOption();

  @Override
  void execute() throws IOException {
    Folder unfinished = Destination.resumableIn(site.folder(folder));
    Optional<StoredRequest> estimate = StoredRequest.in(unfinished);
    if (estimate.isPresent()) {
      resume(estimate.get());
      return;
    }
    // A run that was stored here later has the folder to itself.
    Optional<UnfinishedComparison> comparison =
        unfinished.contains(RunFolder.RUN) ? Optional.empty() : UnfinishedComparison.in(unfinished);
    if (comparison.isPresent()) {
      resume(comparison.get());
    } else {
      // The run itself verifies the parts, and warns of the checkpoints that it passes over.
      resume(newestManifestIn(unfinished));
    }
  }

  /** A run that is still going may have no checkpoint yet, or prune the one that is being read. */
  private Checkpoint newestManifestIn(Folder unfinished) throws IOException {
    FolderClaim.requireNoneOn(site.folder(folder));
    return new Checkpoints(unfinished).requireManifest();
  }

  private void resume(UnfinishedComparison comparison) {
    if (engineName != null || length.isGiven() || log.isWanted() || detach.isWanted(site)) {
      throw new InvalidInputException(
          "A comparison goes on with its own engines, and takes only the options of 'compare'.");
    }
    options.refuseBalancing();
    unused().warnOn(comparison.engines());
    StoredSettings settings = comparison.settings();
    Simulation asBefore =
        comparison
            .applyTo(Simulation.of(models.findAgain(settings.model())))
            .peers(peersThatFit(settings.run()));
    new AttendedComparison(this, site, comparison.engines(), folder)
        .attend(site.applyTo(options.applyTo(asBefore)), Comparison::resume);
  }

  private void resume(StoredRequest request) {
    if (length.isGiven()) {
      throw new InvalidInputException("An estimate goes on with its own --precision and --metric.");
    }
    if (detach.isWanted(site)) {
      throw new InvalidInputException("An estimate needs its client; only a run can be detached.");
    }
    unused()
        .warn(
            "on an estimate",
            "--engine",
            "--partition",
            "--balance",
            "--optimism",
            "--cancellation",
            "--throttle",
            "--event-limit",
            "--memory",
            "--checkpoint-every",
            "--log",
            "--log-from",
            "--log-until");
    Simulation asBefore =
        request
            .applyTo(Simulation.of(models.findAgain(request.settings().model())))
            .peers(peersThatFit(request.settings().run()));
    new EstimateOutput(this, request.plan().request().metrics(), site.resumeCommand(folder))
        .attend(
            site.applyTo(options.applyTo(asBefore)),
            request.plan()::applyTo,
            estimation -> estimation.out(folder).resume());
  }

  private void resume(Checkpoint checkpoint) {
    String engine = engineName == null ? engineAsBefore(checkpoint.run()) : engineName;
    Simulation changed =
        length.applyTo(
            options.applyTo(asBefore(checkpoint)), checkpoint.run().precision().isPresent());
    Simulation simulation =
        EngineNames.applyTo(site.applyTo(log.applyTo(changed)), engine).out(folder);
    unused().warnOn(engine);
    if (detach.isWanted(site)) {
      detach.submit(this, site, simulation, folder, /* resumes= */ true);
      return;
    }
    Result result =
        new RunOutput(this, site::folder, length.metrics(), () -> Optional.of(folder))
            .of(
                () ->
                    InteractiveRun.attend(
                        simulation,
                        engine,
                        messages(),
                        site.resumeCommand(folder),
                        Simulation::resume));
    InteractiveRun.requireFinished(result, site.resumeCommand(folder));
  }

  /** As in a new run, a given number of peers is meant as it stands. */
  private String engineAsBefore(RunDescription run) {
    return run.tuning().adaptive() && !options.givesPeers()
        ? EngineNames.AUTOMATIC
        : Labels.of(run.engine());
  }

  private Simulation asBefore(Checkpoint checkpoint) {
    RunDescription run = checkpoint.run();
    Simulation simulation =
        DescribedRun.applyTo(Simulation.of(models.findAgain(checkpoint.model())), run)
            .peers(peersThatFit(run));
    simulation = DescribedRun.applyWarmup(simulation, run);
    if (Double.isFinite(checkpoint.period())) {
      simulation = simulation.checkpointEvery(checkpoint.period());
    }

    EventLog logged = checkpoint.log();
    if (logged != null) {
      simulation = simulation.logEvents(logged.lps(), logged.from(), logged.until());
    }

    return simulation;
  }

  private int peersThatFit(RunDescription run) {
    int wanted = run.engine() == Engine.SEQUENTIAL ? MachineOptions.CORES_HERE : run.peers();
    return Math.max(1, Math.min(wanted, site.runtime().capacity()));
  }
}
