package dev.warpstep.models.internal.queueing.network;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import dev.warpstep.models.internal.queueing.spec.Place;
import dev.warpstep.models.internal.queueing.spec.Transition;
import dev.warpstep.models.internal.queueing.spec.Transition.Arc;
import dev.warpstep.models.internal.queueing.spec.Transition.Mode;
import java.util.List;
import java.util.stream.Stream;

/**
 * Finds the kinds of job that transitions can put out, as the kinds that reach places become known.
 */
final class TokenFlow {
  /** Learns that a transition can send a kind of job to a station. */
  interface Outputs {
    void add(Transition transition, Kind kind, String destination);
  }

  private record Cell(String place, String jobClass) {
    Cell(Arc arc) {
      this(arc.station(), arc.jobClass());
    }
  }

  private record Taker(Transition transition, Mode mode) {}

  private final ListMultimap<Cell, Taker> takers = ArrayListMultimap.create();
  private final ListMultimap<Cell, Kind> kinds = ArrayListMultimap.create();
  private final Outputs outputs;

  TokenFlow(Outputs outputs) {
    this.outputs = outputs;
  }

  void add(Transition transition) {
    for (Mode mode : transition.modes()) {
      mode.inputs().forEach(arc -> takers.put(new Cell(arc), new Taker(transition, mode)));
      fire(transition, mode);
    }
  }

  void reach(Place place, Kind kind) {
    Cell cell = new Cell(place.name(), kind.jobClass());
    kinds.put(cell, kind);
    takers.get(cell).forEach(taker -> fire(taker.transition(), taker.mode()));
  }

  /** Tasks stay tasks of their jobs. What else a mode puts out of their class is whole jobs. */
  private void fire(Transition transition, Mode mode) {
    if (!mode.inputs().stream().map(Cell::new).allMatch(kinds::containsKey)) {
      return;
    }
    for (Arc output : mode.outputs()) {
      long wholeJobs = ofClass(mode.outputs(), output).mapToLong(Arc::count).sum();
      for (Arc input : ofClass(mode.inputs(), output).toList()) {
        List<Kind> tokens = kinds.get(new Cell(input));
        wholeJobs -= tokens.stream().allMatch(Kind::isTask) ? input.count() : 0;
        tokens.stream()
            .filter(Kind::isTask)
            .forEach(task -> outputs.add(transition, task, output.station()));
      }
      if (wholeJobs > 0) {
        outputs.add(transition, new Kind(output.jobClass()), output.station());
      }
    }
  }

  private static Stream<Arc> ofClass(List<Arc> arcs, Arc alike) {
    return arcs.stream().filter(arc -> arc.jobClass().equals(alike.jobClass()));
  }
}
