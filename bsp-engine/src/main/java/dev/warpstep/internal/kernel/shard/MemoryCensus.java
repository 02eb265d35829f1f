package dev.warpstep.internal.kernel.shard;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import dev.warpstep.internal.kernel.event.EventPool;
import dev.warpstep.internal.kernel.state.LpStates;
import dev.warpstep.internal.kernel.state.Ring;
import dev.warpstep.internal.model.declaration.Definition;
import dev.warpstep.internal.model.state.StateLayout;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Finds what takes a peer's memory, and in which LPs. It needs little memory itself. */
public final class MemoryCensus {
  private static final int SAMPLE = 2000;
  private static final int LPS_NAMED = 3;
  private static final int WORDS_PER_RECORD = 4;

  /** A part that is smaller than this share of the heap cannot be what has filled it. */
  private static final int LEAST_HEAP_SHARE = 32;

  private record Part(long bytes, String description) {}

  private final Shard shard;
  private final Definition definition;

  /** Takes the shard to look at. */
  public MemoryCensus(Shard shard) {
    this.shard = shard;
    definition = shard.definition();
  }

  /** Returns a sentence on the largest part. */
  public String describe() {
    Part largest = events();
    for (Part part : sequences()) {
      largest = part.bytes() > largest.bytes() ? part : largest;
    }
    if (largest.bytes() >= Runtime.getRuntime().maxMemory() / LEAST_HEAP_SHARE / shard.peers()) {
      return largest.description();
    }
    List<String> records =
        definition.state().records().stream().map(variable -> "'" + variable.name() + "'").toList();
    return "Events, arrays and queues take little of it, so look at %sthe objects that the model makes, and its number of LPs."
        .formatted(records.isEmpty() ? "" : "the records in " + String.join(", ", records) + ", ");
  }

  /** Returns a sentence on the events. */
  public String describeEvents() {
    return events().description();
  }

  private Part events() {
    EventPool events = shard.events();
    Multiset<Integer> targets = HashMultiset.create();
    Multiset<Integer> senders = HashMultiset.create();
    Multiset<Boolean> zeroDelay = HashMultiset.create();
    events.sample(
        SAMPLE,
        event -> {
          targets.add(events.target(event));
          senders.add(events.sender(event));
          zeroDelay.add(events.depth(event) > 0);
        });
    return new Part(
        events.wordsInUse() * Long.BYTES,
        String.format(
            Locale.ROOT,
            "One peer holds %,d events%s, most of all from %s, and for %s.",
            events.wordsInUse() / events.width(),
            zeroDelay.count(true) > zeroDelay.count(false)
                ? ", mostly sent with no delay as in a zero-delay loop"
                : "",
            commonest(definition, senders, LPS_NAMED),
            commonest(definition, targets, LPS_NAMED)));
  }

  private List<Part> sequences() {
    Map<String, Growth> byName = new LinkedHashMap<>();
    LpStates states = shard.states();
    for (int local = 0; local < shard.share().size(); local++) {
      for (int sequence = -states.kindRings(local); sequence < states.timerSequence(); sequence++) {
        long[] ring = states.rings()[states.firstRing(local) + sequence];
        StateLayout.Sequence declared = states.declared(sequence, local);
        if (ring != null) {
          long words =
              declared.table() == null
                  ? Ring.size(ring)
                  : (long) WORDS_PER_RECORD * states.slots(sequence, local);
          byName
              .computeIfAbsent(declared.variable().name(), Growth::new)
              .add(shard.share().lp(local), words);
        }
      }
    }
    return byName.values().stream().map(Growth::toPart).toList();
  }

  /** The size of one state variable over all LPs. */
  private final class Growth {
    private final String name;
    private long words;
    private long mostWords;
    private int largestLp;

    Growth(String name) {
      this.name = name;
    }

    void add(int lp, long more) {
      words += more;
      largestLp = more > mostWords ? lp : largestLp;
      mostWords = Math.max(mostWords, more);
    }

    Part toPart() {
      return new Part(
          words * Long.BYTES,
          String.format(
              Locale.ROOT,
              "'%s' holds about %,d bytes on one peer, and is longest in %s.",
              name,
              words * Long.BYTES,
              definition.describeLp(largestLp)));
    }
  }

  /** Names the LPs that occur most often. */
  static String commonest(Definition definition, Multiset<Integer> lps, int most) {
    List<String> names =
        lps.elementSet().stream()
            .sorted(
                Comparator.<Integer>comparingInt(lps::count).reversed().thenComparingInt(lp -> lp))
            .limit(most)
            .sorted()
            .map(definition::describeLp)
            .toList();
    return String.join(", ", names) + (lps.elementSet().size() > most ? " and others" : "");
  }
}
