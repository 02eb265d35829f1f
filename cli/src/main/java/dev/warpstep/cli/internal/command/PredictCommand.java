package dev.warpstep.cli.internal.command;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.warpstep.InvalidInputException;
import dev.warpstep.Simulation;
import dev.warpstep.analysis.internal.supersteps.prediction.Prediction;
import dev.warpstep.analysis.internal.supersteps.prediction.Recommendation;
import dev.warpstep.cli.internal.display.InteractiveRun;
import dev.warpstep.cli.internal.display.PredictionTable;
import dev.warpstep.cli.internal.display.ProgressDisplay;
import dev.warpstep.cli.internal.option.ExperimentOptions;
import dev.warpstep.cli.internal.option.MachineOptions;
import dev.warpstep.cli.internal.option.ModelFinder;
import dev.warpstep.cli.internal.option.OptionValues;
import dev.warpstep.internal.base.text.Labels;
import dev.warpstep.internal.files.result.Json;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code warpstep predict}. */
@Command(name = "predict", description = "Predict supersteps and wall time on any number of peers.")
public final class PredictCommand extends Subcommand {
  private static final double PILOT_SECONDS = 3;

  @Parameters(paramLabel = "MODEL", description = ModelFinder.DESCRIPTION)
  private String model = "";

  @Option(
      names = "--peers",
      paramLabel = "N",
      split = ",",
      description = "The numbers of peers to predict for (default: one per core).")
  private List<String> peers = List.of(String.valueOf(MachineOptions.CORES_HERE));

  @Mixin private ModelFinder models = new ModelFinder();
  @Mixin private ExperimentOptions experiment = new ExperimentOptions();
  @Mixin private MachineOptions machine = new MachineOptions();

  @Override
  void execute() {
    Simulation simulation = experiment.applyTo(models.find(model));
    List<Integer> counts = peers.stream().map(n -> OptionValues.wholeInt("--peers", n)).toList();
    if (counts.isEmpty()) {
      throw new InvalidInputException("--peers needs at least one number.");
    }
    // Refuses a number that no run could have.
    counts.forEach(simulation::peers);
    List<Prediction> predictions;
    try (ProgressDisplay display = InteractiveRun.display(messages(), "counting")) {
      predictions =
          machine.predictor(PILOT_SECONDS).predict(simulation.onProgress(display), counts);
    }
    print(() -> PredictionTable.of(predictions), () -> document(predictions));
  }

  private static JsonNode document(List<Prediction> predictions) {
    Recommendation best = Recommendation.among(predictions);
    ArrayNode list = Json.object().arrayNode();
    for (Prediction prediction : predictions) {
      ObjectNode document = newDocument();
      prediction.writeTo(document);
      document
          .putObject("recommendation")
          .put("engine", Labels.of(best.engine()))
          .put("peers", best.peers());
      list.add(document);
    }
    return list.size() == 1 ? list.get(0) : list;
  }
}
