package dev.warpstep.models.internal.petri.pnml;

import dev.warpstep.models.internal.input.XmlElement;
import dev.warpstep.models.internal.petri.Timing;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Reads a transition's timing in whichever dialect it has one. */
final class TimingReader {
  private final PipeParameters parameters;
  private final StochasticAnnotations stochastic;
  private final WopedTimes woped;
  private final Consumer<String> warnings;

  TimingReader(
      Pages pages,
      PipeParameters parameters,
      StochasticAnnotations stochastic,
      Consumer<String> warnings) {
    this.parameters = parameters;
    this.warnings = warnings;
    this.stochastic = stochastic;
    woped = new WopedTimes(pages, warnings);
  }

  /** Returns the timing, if the transition has any. */
  Optional<Timing> read(XmlElement transition) {
    Pnml.allowAttributes(transition, "id", "invisible", "guard");
    if (!transition.attribute("guard").orElse("").matches("\\s*(true)?\\s*")) {
      throw Pnml.unsupported(transition, transition.place(), "a guard");
    }
    Pnml.allowChildren(
        transition, "label", "orientation", "timed", "rate", "priority", "infiniteServer", "delay");
    Optional<XmlElement> own =
        Extension.setting(transition, "immediate", "exponential", "deterministic", "variates");
    List<Timing> found =
        Stream.of(
                own.map(setting -> fromExtension(transition, setting)),
                fromPipe(transition),
                stochastic.read(transition),
                TinaIntervals.read(transition, warnings),
                woped.of(transition))
            .flatMap(Optional::stream)
            .toList();
    if (found.size() > 1) {
      throw transition
          .place()
          .fault(Pnml.describe(transition) + " has the timing of two tools; remove one");
    }
    return found.stream().findFirst();
  }

  private Optional<Timing> fromPipe(XmlElement transition) {
    Optional<Value> rate = parameters.label(transition, "rate", "rateDefinition");
    if (rate.isEmpty()
        && Stream.of("timed", "rate", "priority", "infiniteServer")
            .allMatch(label -> transition.child(label).isEmpty())) {
      return Optional.empty();
    }
    return Optional.of(fromPipe(transition, required(rate, transition, "<rate>").positive()));
  }

  private static Timing fromPipe(XmlElement transition, double rate) {
    if (!required(Value.ofLabel(transition, "timed"), transition, "<timed>")
        .either("true", "false")) {
      return Timing.immediate(rate, priority(Value.ofLabel(transition, "priority")));
    }
    return Timing.exponential(
        rate,
        Value.ofLabel(transition, "infiniteServer")
            .map(value -> value.either("true", "false"))
            .orElse(false));
  }

  private static Timing fromExtension(XmlElement transition, XmlElement timing) {
    if (!timing.name().equals("variates") && !timing.text().isEmpty()) {
      throw timing.place().fault("<" + timing.name() + "> takes attributes, not text");
    }
    boolean infinite =
        Value.ofAttribute(timing, "servers")
            .map(value -> value.either("infinite", "single"))
            .orElse(false);
    return switch (timing.name()) {
      case "immediate" -> immediate(transition, timing);
      case "exponential" -> Timing.exponential(parameter(transition, timing, "rate"), infinite);
      case "deterministic" ->
          Timing.given(new double[] {parameter(transition, timing, "delay")}, infinite);
      default -> Timing.given(variates(transition, timing), infinite);
    };
  }

  private static Timing immediate(XmlElement transition, XmlElement timing) {
    Pnml.allowAttributesInside(transition, timing, List.of("weight", "priority"));
    return Timing.immediate(
        Value.ofAttribute(timing, "weight").map(Value::positive).orElse(1.0),
        priority(Value.ofAttribute(timing, "priority")));
  }

  private static int priority(Optional<Value> given) {
    return given.map(value -> value.whole(0)).orElse(1);
  }

  private static double parameter(XmlElement transition, XmlElement timing, String name) {
    Pnml.allowAttributesInside(transition, timing, List.of(name, "servers"));
    return required(Value.ofAttribute(timing, name), timing, name).positive();
  }

  private static double[] variates(XmlElement transition, XmlElement timing) {
    Pnml.allowAttributesInside(transition, timing, List.of("servers"));
    if (timing.text().isEmpty()) {
      throw timing.place().fault("<variates> lists no delays");
    }
    return Arrays.stream(timing.text().split("\\s+"))
        .mapToDouble(delay -> new Value("delay", delay, timing.place()).positive())
        .toArray();
  }

  private static Value required(Optional<Value> value, XmlElement owner, String name) {
    return value.orElseThrow(() -> owner.place().fault(Pnml.describe(owner) + " has no " + name));
  }
}
