package dev.warpstep.cli.internal.command;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.warpstep.Simulation;
import dev.warpstep.analysis.Prediction;
import dev.warpstep.analysis.PredictionResult;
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
    int[] counts = peers.stream().mapToInt(n -> OptionValues.wholeInt("--peers", n)).toArray();
    PredictionResult prediction;
    try (ProgressDisplay display = InteractiveRun.display(messages(), "counting")) {
      prediction =
          machine.applyTo(Prediction.of(simulation.onProgress(display)).peers(counts)).run();
    }
    print(() -> PredictionTable.of(prediction), () -> document(prediction));
  }

  private static JsonNode document(PredictionResult prediction) {
    ArrayNode list = Json.object().arrayNode();
    prediction.byPeers().forEach(onPeers -> list.add(document(prediction, onPeers)));
    return list.size() == 1 ? list.get(0) : list;
  }

  private static ObjectNode document(
      PredictionResult prediction, PredictionResult.OnPeers onPeers) {
    ObjectNode document =
        newDocument()
            .put("peers", onPeers.peers())
            .put("time", prediction.time())
            .put("events", prediction.events())
            .put("remoteEvents", onPeers.remoteEvents())
            .put("criticalPath", prediction.criticalPath());
    document
        .putObject("machine")
        .put("gapSeconds", prediction.machine().gap())
        .put("latencySeconds", prediction.machine().latency())
        .put("cores", prediction.machine().cores());
    document.putObject("sequential").put("seconds", prediction.sequentialSeconds());
    describe(onPeers.sync(), document.putObject("sync"));
    describe(onPeers.async(), document.putObject("async"));
    PredictionResult.Recommendation best = prediction.recommendation();
    document
        .putObject("recommendation")
        .put("engine", Labels.of(best.engine()))
        .put("peers", best.peers());
    return document;
  }

  private static void describe(PredictionResult.EngineRun run, ObjectNode node) {
    node.put("supersteps", run.supersteps())
        .put("eventEfficiency", run.eventEfficiency())
        .put("seconds", run.seconds())
        .put("speedUp", run.speedUp());
  }
}
