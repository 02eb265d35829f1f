package dev.warpstep.internal.files.trace;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Says in sentences how a trace is incomplete. */
final class Gaps {
  private static final int MOST_PEERS_NAMED = 5;

  private Gaps() {}

  /** Takes the files that are there, the peers that have none, and the supersteps of the run. */
  static List<String> of(List<PeerTrace> peers, List<Integer> missing, long supersteps) {
    return Stream.of(
            describe(missing, "is missing"),
            describe(
                select(peers, PeerTrace::cutOff), "ends in a cut-off line, which was left out"),
            describe(
                select(peers, peer -> peer.supersteps() < supersteps),
                "holds fewer than " + supersteps + " supersteps, which the run reached"))
        .flatMap(Optional::stream)
        .toList();
  }

  private static List<Integer> select(List<PeerTrace> peers, Predicate<PeerTrace> faulty) {
    return peers.stream().filter(faulty).map(PeerTrace::peer).toList();
  }

  private static Optional<String> describe(List<Integer> peers, String fault) {
    if (peers.isEmpty()) {
      return Optional.empty();
    }
    String named =
        peers.stream()
            .limit(MOST_PEERS_NAMED)
            .map(String::valueOf)
            .collect(Collectors.joining(", ", peers.size() == 1 ? "peer " : "peers ", ""));
    int unnamed = peers.size() - MOST_PEERS_NAMED;
    String more = unnamed > 0 ? " and " + unnamed + " more" : "";
    return Optional.of("The trace of " + named + more + " " + fault + ".");
  }
}
