package dev.warpstep.models;

import dev.warpstep.InvalidInputException;
import dev.warpstep.model.Event;
import dev.warpstep.model.InputFile;
import dev.warpstep.model.Lp;
import dev.warpstep.model.Restartable;
import dev.warpstep.model.Restartable.Variable;
import dev.warpstep.model.Setup;
import dev.warpstep.models.internal.queueing.NetworkFiles;
import dev.warpstep.models.internal.queueing.NetworkModel;
import dev.warpstep.models.internal.queueing.jmt.experiment.Choices;
import dev.warpstep.models.internal.queueing.network.Network;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/** A queueing network from a YAML or JSON file, or from one that JMT has saved. */
public final class QueueingNetwork implements Restartable {
  private final Restartable network;

  /** Reads the file that the parameter {@code file} names. */
  public QueueingNetwork(Setup setup) {
    Optional<InputFile> file =
        setup.parameter("file", "the network: .yaml, .yml, .json, .jsimg or .jsimw").asFile();
    int detailUpTo =
        setup
            .parameter(
                "detailUpTo",
                "the most stations for which each keeps quantiles and an only class's metrics")
            .atLeast(0)
            .asInt(1000);
    Network spec =
        NetworkFiles.read(
            file.orElseThrow(
                () ->
                    new InvalidInputException(
                        "A queueing network needs a file: give -p file=FILE.")),
            Choices.of(setup));
    network = new NetworkModel(setup, spec, spec.stations().size() <= detailUpTo);
  }

  @Override
  public void start(Lp lp) {
    network.start(lp);
  }

  @Override
  public List<Variable> stateVariables() {
    return network.stateVariables();
  }

  @Override
  public Consumer<Lp> startFrom(Map<String, Integer> state) {
    return network.startFrom(state);
  }

  @Override
  public Optional<String> memoryAt(Map<String, Integer> state) {
    return network.memoryAt(state);
  }

  @Override
  public void handle(Lp lp, Event event) {
    network.handle(lp, event);
  }

  @Override
  public void finish(Lp lp) {
    network.finish(lp);
  }
}
