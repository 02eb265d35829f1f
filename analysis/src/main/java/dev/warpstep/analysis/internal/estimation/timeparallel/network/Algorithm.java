package dev.warpstep.analysis.internal.estimation.timeparallel.network;

import dev.warpstep.InvalidInputException;
import dev.warpstep.internal.base.text.Labels;
import dev.warpstep.models.internal.queueing.time.Distribution;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The algorithms, each with the class of networks that it can simulate. */
public enum Algorithm {
  GG1,
  GD1K,
  GG1K,
  IGG1K,
  SEQUENTIAL,
  RECURRENT_STATE,
  MARKOV_PREFIX,
  SUBSTATE;

  /** Returns the first algorithm that can simulate the network. */
  public static Algorithm fitting(Topology network) {
    List<String> reasons = new ArrayList<>();
    for (Algorithm algorithm : List.of(GG1, GD1K, GG1K, RECURRENT_STATE, SUBSTATE)) {
      Optional<String> obstacle = algorithm.obstacle(network);
      if (obstacle.isEmpty()) {
        return algorithm;
      }
      if (algorithm != GG1 && algorithm != GD1K) {
        reasons.add("for " + Labels.of(algorithm) + ", " + obstacle.get());
      }
    }
    throw Topology.unsuitable(String.join("; ", reasons));
  }

  /** Returns the algorithm with that label, or refuses it if it cannot simulate the network. */
  public static Algorithm named(String label, Topology network) {
    Algorithm algorithm = Labels.parse(Algorithm.class, "algorithm", label);
    Optional<String> obstacle = algorithm.obstacle(network);
    if (obstacle.isPresent()) {
      throw algorithm.refusal(obstacle.get());
    }
    return algorithm;
  }

  public InvalidInputException refusal(String reason) {
    return new InvalidInputException(
        "The algorithm " + Labels.of(this) + " does not suit this network: " + reason + ".");
  }

  private Optional<String> obstacle(Topology network) {
    return switch (this) {
      case GG1 ->
          notFeedForward(network).or(() -> network.find(VisitedStation::drops, "can lose jobs"));
      case GD1K -> notFeedForward(network).or(() -> varyingLossQueue(network));
      case GG1K, IGG1K, SEQUENTIAL -> notFeedForward(network);
      case RECURRENT_STATE -> notMarkov(network);
      case MARKOV_PREFIX -> notMarkov(network).or(() -> unbounded(network));
      case SUBSTATE ->
          unless(network.isClosed(), "the network is open").or(() -> notSingleServers(network));
    };
  }

  private static Optional<String> notFeedForward(Topology network) {
    return unless(network.levels().isPresent(), "jobs can return to a station")
        .or(() -> notSingleServers(network))
        .or(() -> network.find(site -> site.initialJobs() > 0, "has jobs at time 0"))
        .or(() -> withLengths(network));
  }

  private static Optional<String> varyingLossQueue(Topology network) {
    return network.find(
        site -> site.drops() && !(site.time() instanceof Distribution.Deterministic),
        "can lose jobs and its service time is not constant");
  }

  private static Optional<String> notSingleServers(Topology network) {
    return network.find(
        site -> site.serves() && !site.isSingleFcfs(), "is not a FCFS queue with one server");
  }

  private static Optional<String> notMarkov(Topology network) {
    return withLengths(network)
        .or(
            () ->
                network.find(
                    site -> !site.isSink() && !site.isExponential(),
                    "has times that are not exponential"));
  }

  private static Optional<String> unbounded(Topology network) {
    return network.find(
        site -> !network.isClosed() && site.serves() && !site.drops(),
        "has no capacity, so there is no end to the states");
  }

  private static Optional<String> withLengths(Topology network) {
    return unless(!network.jobClass().hasLength(), "jobs keep a length");
  }

  private static Optional<String> unless(boolean fine, String obstacle) {
    return fine ? Optional.empty() : Optional.of(obstacle);
  }
}
