package dev.warpstep.models.internal.petri;

import com.google.common.collect.LinkedHashMultimap;
import com.google.common.collect.SetMultimap;
import com.google.common.primitives.Ints;
import dev.warpstep.model.LongArray;
import dev.warpstep.model.Lp;
import dev.warpstep.models.internal.tree.SumTree;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Sorts the transitions that watch shared places into pools, whose words follow an LP's tokens. */
final class Pools {
  /** What the members of a pool have in common. */
  private record Likeness(Pool.Rule rule, int priority, List<Bounds> bounds) {}

  private record Bounds(int place, long least, long tooMany) {}

  private final NetLayout layout;
  private final LongArray tokens;
  private final @Nullable Pool[] poolOfTransition;
  private final SetMultimap<Integer, Pool> poolsOfPlace = LinkedHashMultimap.create();
  private final int[] wordsOfLp;

  Pools(NetLayout layout, LongArray tokens) {
    this.layout = layout;
    this.tokens = tokens;
    poolOfTransition = new Pool[layout.transitions.length];
    wordsOfLp = IntStream.range(0, layout.lps).map(layout.ofPlaces::countAt).toArray();
    Map<Likeness, List<Integer>> groups = new LinkedHashMap<>();
    for (int transition = 0; transition < poolOfTransition.length; transition++) {
      Likeness likeness = likenessOf(layout.transitions[transition]);
      if (!likeness.bounds().isEmpty()) {
        groups.computeIfAbsent(likeness, any -> new ArrayList<>()).add(transition);
      }
    }
    groups.forEach(this::add);
  }

  private Likeness likenessOf(Transition transition) {
    Timing timing = transition.timing;
    boolean countsSharedTokens =
        timing.hasInfiniteServers() && transition.inputs.places().anyMatch(layout::isShared);
    Pool.Rule rule =
        timing.isImmediate()
            ? Pool.Rule.CHOICE
            : timing.isExponential() && !countsSharedTokens ? Pool.Rule.RACE : Pool.Rule.OWN_CLOCKS;
    List<Bounds> bounds =
        IntStream.of(transition.watchedPlaces())
            .filter(layout::isShared)
            .sorted()
            .mapToObj(
                place ->
                    rule == Pool.Rule.OWN_CLOCKS
                        ? new Bounds(place, 0, 0)
                        : new Bounds(place, transition.least(place), transition.tooMany(place)))
            .toList();
    return new Likeness(rule, timing.priority(), bounds);
  }

  private void add(Likeness likeness, List<Integer> members) {
    int lp = layout.ofTransitions.lpOf(members.get(0));
    Pool pool = new Pool(likeness.rule(), Ints.toArray(members), layout, tokens, wordsOfLp[lp]);
    wordsOfLp[lp] += SumTree.wordsFor(members.size());
    members.forEach(member -> poolOfTransition[member] = pool);
    likeness.bounds().forEach(bounds -> poolsOfPlace.put(bounds.place(), pool));
  }

  /** Returns how many words an LP's tokens and pools take. */
  int wordsAt(int lp) {
    return wordsOfLp[lp];
  }

  /** Returns whether an LP has pools. One that a checkpoint brings without them goes on so. */
  boolean areAt(Lp lp) {
    return !poolsOfPlace.isEmpty() && tokens.size(lp) > layout.ofPlaces.countAt(lp.id());
  }

  @Nullable Pool of(Lp lp, int transition) {
    return areAt(lp) ? poolOfTransition[transition] : null;
  }

  Collection<Pool> watching(int sharedPlace) {
    return poolsOfPlace.get(sharedPlace);
  }

  /** Tells the pools of some transitions that their other places have changed. */
  void update(Lp lp, int[] transitions) {
    for (int transition : transitions) {
      Pool pool = of(lp, transition);
      if (pool != null) {
        pool.update(lp, transition);
      }
    }
  }

  /** Returns the weight of an enabled immediate transition, or of the pool that it stands for. */
  double weightOf(Lp lp, int transition) {
    Pool pool = of(lp, transition);
    return pool == null ? layout.transitions[transition].timing.rate() : pool.weight(lp);
  }

  /** Returns the transition that fires when one is due, which may stand for its pool. */
  int winner(Lp lp, int due) {
    Pool pool = of(lp, due);
    return pool == null || pool.rule == Pool.Rule.OWN_CLOCKS ? due : pool.draw(lp);
  }
}
