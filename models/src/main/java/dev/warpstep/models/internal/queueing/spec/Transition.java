package dev.warpstep.models.internal.queueing.spec;

import dev.warpstep.models.internal.queueing.check.Checks;
import dev.warpstep.models.internal.queueing.check.SpecException;
import dev.warpstep.models.internal.queueing.time.Counts;
import dev.warpstep.models.internal.queueing.time.Distribution;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** Takes tokens from places and sends jobs to any stations, in one of its modes. */
public record Transition(String name, List<Mode> modes) implements Station {
  public Transition {
    if (modes.stream().map(Mode::name).distinct().count() < modes.size()) {
      throw new SpecException("two modes of a transition have the same name");
    }
  }

  /** So many jobs of a class, from or to a station. */
  public record Arc(String station, String jobClass, int count) {
    public Arc {
      Checks.between("the weight of an arc", count, 1, Counts.MOST);
    }
  }

  /**
   * A way to fire.
   *
   * @param inhibitors the tokens, any of which forbid it
   * @param servers how many firings may be under way at once
   * @param priority among those that are due together, the highest fires first
   * @param weight among those of that priority, the chance of each firing
   */
  public record Mode(
      String name,
      List<Arc> inputs,
      List<Arc> inhibitors,
      List<Arc> outputs,
      Distribution time,
      int servers,
      int priority,
      double weight) {
    /** Of two modes that are due, the greater fires first. */
    public static final Comparator<Mode> PRECEDENCE =
        Comparator.comparing(Mode::isImmediate).thenComparingInt(Mode::priority);

    public Mode {
      time.requireMemoryless("the time of a transition");
      Checks.positive("the number of a mode's servers", servers);
      Checks.positive("a mode's weight", weight);
      if (inputs.isEmpty() && servers > Servers.MOST) {
        throw new SpecException(
            "the mode '" + name + "' takes no token, so it needs a limit on its servers");
      }
    }

    /** Returns whether a firing can be due at the very time of another event. */
    public boolean canTie() {
      return !(time instanceof Distribution.Exponential);
    }

    public boolean isImmediate() {
      return time.mean() == 0;
    }
  }

  /** Returns the arcs from places. */
  public Stream<Arc> conditions() {
    return modes.stream()
        .flatMap(mode -> Stream.concat(mode.inputs().stream(), mode.inhibitors().stream()));
  }

  public Stream<Arc> outputs() {
    return modes.stream().flatMap(mode -> mode.outputs().stream());
  }

  @Override
  public Stream<String> namedStations() {
    return Stream.concat(conditions(), outputs()).map(Arc::station);
  }

  @Override
  public Stream<String> namedClasses() {
    return Stream.concat(conditions(), outputs()).map(Arc::jobClass);
  }
}
