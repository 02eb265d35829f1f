package dev.warpstep.cli.internal.command;

import dev.warpstep.InvalidInputException;
import dev.warpstep.Simulation;
import dev.warpstep.cli.internal.option.SiteOption;
import dev.warpstep.internal.run.client.YarnLaunch;
import picocli.CommandLine.Option;

/** The option to leave a run going on YARN. */
final class DetachOption {
  @Option(
      names = "--detach",
      description = "With --yarn, return once the run is submitted; see 'warpstep yarn'.")
  private boolean detach;

  boolean isWanted(SiteOption site) {
    if (detach && !site.isYarn()) {
      throw new InvalidInputException("--detach needs --yarn.");
    }
    return detach;
  }

  /** Submits a run that is stored in a folder, and prints how to pick it up. */
  void submit(
      Subcommand command, SiteOption site, Simulation simulation, String folder, boolean resumes) {
    String id = YarnLaunch.detach(simulation.out(folder), resumes);
    command.print(
        () ->
            "%s will store its result in %s. To pick it up, run: warpstep yarn result %s%s"
                .formatted(id, folder, id, site.confWords()),
        () -> Subcommand.newDocument().put("application", id).put("folder", folder));
  }
}
