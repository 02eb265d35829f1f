package dev.warpstep.models.internal.petri.pnml;

import dev.warpstep.models.internal.input.XmlElement;
import dev.warpstep.models.internal.petri.Timing;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** Reads TINA's firing intervals, which are written in MathML. */
final class TinaIntervals {
  private TinaIntervals() {}

  /** Returns the timing, unless the transition has no interval or the one from 0 to infinity. */
  static Optional<Timing> read(XmlElement transition, Consumer<String> warnings) {
    Optional<XmlElement> delay = transition.child("delay");
    if (delay.isEmpty()) {
      return Optional.empty();
    }
    Pnml.allowInside(transition, delay.get(), List.of(), "interval");
    XmlElement interval = delay.get().requiredChild("interval");
    Pnml.allowInside(transition, interval, List.of("closure"), "cn", "ci");
    List<XmlElement> bounds = interval.children();
    if (bounds.size() != 2) {
      throw interval
          .place()
          .fault("the interval of " + Pnml.describe(transition) + " needs two bounds");
    }
    bounds.forEach(bound -> Pnml.allowInside(transition, bound, List.of()));
    double least = bound(bounds.get(0));
    if (bounds.get(1).text().equals("infty")) {
      if (least > 0) {
        throw Pnml.unsupported(transition, interval.place(), "an interval without an upper bound");
      }
      return Optional.empty();
    }
    double most = bound(bounds.get(1));
    boolean closed = interval.attribute("closure").orElse("closed").equals("closed");
    if (most < least || (most == least && !closed)) {
      throw interval.place().fault("the interval of " + Pnml.describe(transition) + " is empty");
    }
    if (most > least) {
      warnings.accept("TINA's intervals have no probabilities, so delays are uniform within them.");
    }
    return Optional.of(Timing.between(least, most));
  }

  private static double bound(XmlElement bound) {
    return new Value("bound", bound.text(), bound.place()).notNegative();
  }
}
