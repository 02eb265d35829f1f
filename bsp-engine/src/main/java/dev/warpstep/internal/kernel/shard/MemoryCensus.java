package dev.warpstep.internal.kernel.shard;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import dev.warpstep.internal.kernel.event.EventPool;
import dev.warpstep.internal.kernel.state.LpStates;
import dev.warpstep.internal.kernel.state.Ring;
import dev.warpstep.internal.model.declaration.Definition;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;

/** Finds what takes a peer's memory, and in which LPs. It needs little memory itself. */
public final class MemoryCensus {
  private static final int SAMPLE = 2000;
  private static final int LPS_NAMED = 3;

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
    for (int sequence = 0; sequence < shard.states().timerSequence(); sequence++) {
      Part part = sequence(sequence);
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

  private Part sequence(int sequence) {
    LpStates states = shard.states();
    long elements = 0;
    int longest = 0;
    int longestAt = 0;
    for (int local = 0; local < shard.share().size(); local++) {
      long[] ring = states.rings()[states.firstRing(local) + sequence];
      int size = ring == null ? 0 : Ring.size(ring);
      elements += size;
      longestAt = size > longest ? shard.share().lp(local) : longestAt;
      longest = Math.max(longest, size);
    }
    return new Part(
        elements * Long.BYTES,
        String.format(
            Locale.ROOT,
            "'%s' holds %,d elements on one peer, and is longest in %s, with %,d.",
            states.nameOf(sequence),
            elements,
            definition.describeLp(longestAt),
            longest));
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
