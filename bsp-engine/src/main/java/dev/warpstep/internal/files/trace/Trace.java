package dev.warpstep.internal.files.trace;

import dev.warpstep.InvalidInputException;
import dev.warpstep.internal.files.filesystem.Folder;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;

/**
 * A run's stored trace, as far as it is there.
 *
 * @param peers the trace of each peer whose file exists, by rising peer number
 * @param gaps a sentence for each way in which the trace is incomplete
 */
public record Trace(List<PeerTrace> peers, List<String> gaps) {
  /** The name of the trace's folder within a run's. */
  public static final String FOLDER = "trace";

  /** The trace of a run that has no supersteps. */
  public static final Trace NONE = new Trace(List.of(), List.of());

  static final int FORMAT_VERSION = 1;

  /** Copies the lists. */
  public Trace {
    peers = List.copyOf(peers);
    gaps = List.copyOf(gaps);
  }

  /**
   * Reads the trace in a run's folder.
   *
   * @param supersteps the number of supersteps in the run's result, if it has one
   */
  public static Trace read(Folder run, int peerCount, OptionalLong supersteps) {
    Folder folder = run.folder(FOLDER);
    List<PeerTrace> peers = new ArrayList<>();
    List<Integer> missing = new ArrayList<>();
    try {
      Set<String> files = Set.copyOf(folder.list());
      for (int peer = 0; peer < peerCount; peer++) {
        if (files.contains(fileName(peer))) {
          peers.add(TraceReader.read(folder, peer));
        } else {
          missing.add(peer);
        }
      }
    } catch (IOException e) {
      throw new InvalidInputException(
          "Cannot read the trace in " + folder + ": " + e.getMessage() + ".", e);
    }
    long traced = longest(peers).map(PeerTrace::supersteps).orElse(0L);
    long length = supersteps.orElse(traced);
    if (traced > length) {
      throw new InvalidInputException(
          String.format(
              Locale.ROOT,
              "The trace in %s has %d supersteps, but the result beside it has %d.",
              folder,
              traced,
              length));
    }
    return new Trace(peers, Gaps.of(peers, missing, length));
  }

  /** Returns the peer's trace that reaches furthest. Kinds and times are the same on all peers. */
  public Optional<PeerTrace> longest() {
    return longest(peers);
  }

  private static Optional<PeerTrace> longest(List<PeerTrace> peers) {
    return peers.stream().max(Comparator.comparingLong(PeerTrace::supersteps));
  }

  static String fileName(int peer) {
    return String.format(Locale.ROOT, "peer-%05d.csv", peer);
  }
}
