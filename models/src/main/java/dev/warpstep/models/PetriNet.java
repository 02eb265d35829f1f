package dev.warpstep.models;

import dev.warpstep.InvalidInputException;
import dev.warpstep.Metric;
import dev.warpstep.model.Event;
import dev.warpstep.model.InputFile;
import dev.warpstep.model.Lp;
import dev.warpstep.model.Model;
import dev.warpstep.model.Setup;
import dev.warpstep.models.internal.petri.Net;
import dev.warpstep.models.internal.petri.TokenGame;
import dev.warpstep.models.internal.petri.pnml.PnmlReader;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** A timed or stochastic Petri net from a PNML file, standard or in a tool's dialect. */
public final class PetriNet implements Model {
  private final TokenGame game;

  /** Reads the net that the parameter {@code file} names. */
  public PetriNet(Setup setup) {
    Optional<InputFile> file = setup.parameter("file", "the net, as PNML").asFile();
    boolean traced =
        setup.parameter("trace", "write every firing to output/firings.csv").asBoolean(false);
    Net net =
        PnmlReader.read(
            file.orElseThrow(
                () ->
                    new InvalidInputException("A Petri net needs a file: give -p file=NET.pnml.")),
            setup::warn);
    game = new TokenGame(setup, net, traced);
    setup.defaultEnd(net.defaultEnd());
    if (net.isStochastic()) {
      setup.steadyState();
    }
  }

  @Override
  public void start(Lp lp) {
    game.start(lp);
  }

  @Override
  public void handle(Lp lp, Event event) {
    game.handle(lp, event);
  }

  @Override
  public void finish(Lp lp) {
    game.finish(lp);
  }

  @Override
  public List<String> review(Function<String, Metric> metrics) {
    return metrics.apply(TokenGame.ENABLED_AT_END).mean() == 0
        ? List.of("The net reached a dead marking, in which no transition can fire.")
        : List.of();
  }
}
