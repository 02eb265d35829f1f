package dev.warpstep.cli.internal.command;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.warpstep.DivergenceException;
import dev.warpstep.Simulation;
import dev.warpstep.SimulationException;
import dev.warpstep.Verification;
import dev.warpstep.cli.internal.display.TerminalFigures;
import dev.warpstep.cli.internal.option.ExperimentOptions;
import dev.warpstep.cli.internal.option.ModelFinder;
import dev.warpstep.cli.internal.option.OptionValues;
import dev.warpstep.internal.base.SimulationProvider;
import java.util.Locale;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code warpstep verify}. */
@Command(name = "verify", description = "Find what would make a model differ between engines.")
public final class VerifyCommand extends Subcommand {
  @Parameters(paramLabel = "MODEL", description = ModelFinder.DESCRIPTION)
  private String model = "";

  @Option(
      names = "--events",
      paramLabel = "N",
      description = "Stop after about this many events (default: ${DEFAULT-VALUE}).")
  private String events = Integer.toString(SimulationProvider.USUAL_VERIFIED_EVENTS);

  @Mixin private ModelFinder models = new ModelFinder();
  @Mixin private ExperimentOptions experiment = new ExperimentOptions();

  @Override
  void execute() {
    Simulation simulation = experiment.applyTo(models.find(model));
    unused().warn("on verify, which checks events from time 0", "--warmup");
    try {
      Verification passed = simulation.verify(OptionValues.wholeInt("--events", events));
      passed.warnings().forEach(warning -> messages().println("Warning: " + warning));
      print(() -> text(passed), () -> document(passed));
    } catch (DivergenceException divergence) {
      print(() -> "The model does not give one answer.", () -> document(divergence));
      throw new SimulationException(String.valueOf(divergence.getMessage()), divergence);
    }
  }

  private static String text(Verification passed) {
    String span =
        Double.isFinite(passed.end())
            ? " before time " + TerminalFigures.rounded(passed.end())
            : "";
    return String.format(
            Locale.ROOT,
            "The %,d events%s gave the digest %s in every run:",
            passed.events(),
            span,
            passed.digest())
        + passed.runs().stream().map(run -> "\n  " + run).collect(Collectors.joining());
  }

  private static JsonNode document(Verification passed) {
    ObjectNode tree =
        newDocument()
            .put("verified", true)
            .put("digest", passed.digest())
            .put("events", passed.events())
            .put("end", passed.end());
    passed.runs().forEach(tree.putArray("runs")::add);
    passed.warnings().forEach(tree.putArray("warnings")::add);
    return tree;
  }

  private static JsonNode document(DivergenceException divergence) {
    ObjectNode tree = newDocument().put("verified", false).put("message", divergence.getMessage());
    divergence.lp().ifPresent(lp -> tree.put("lp", lp));
    divergence.time().ifPresent(time -> tree.put("time", time));
    divergence.variable().ifPresent(variable -> tree.put("variable", variable));
    return tree;
  }
}
