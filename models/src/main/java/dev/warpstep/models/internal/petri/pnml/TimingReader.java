package dev.warpstep.models.internal.petri.pnml;

import dev.warpstep.models.internal.input.XmlElement;
import dev.warpstep.models.internal.petri.Timing;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Stream;

/** Reads a transition's timing from PIPE's labels or from our own element. */
final class TimingReader {
  private TimingReader() {}

  /** Returns the timing, if the transition has any. */
  static Optional<Timing> read(XmlElement transition) {
    Pnml.allowAttributes(transition, "id");
    Pnml.allowChildren(transition, "orientation", "timed", "rate", "priority", "infiniteServer");
    Optional<XmlElement> own =
        Extension.setting(transition, "immediate", "exponential", "deterministic", "variates");
    if (Stream.of("timed", "rate", "priority", "infiniteServer")
        .allMatch(label -> transition.child(label).isEmpty())) {
      return own.map(TimingReader::fromExtension);
    }
    if (own.isPresent()) {
      throw transition
          .place()
          .fault(Pnml.describe(transition) + " has both PIPE's timing and Warpstep's");
    }
    return Optional.of(fromPipe(transition));
  }

  private static Timing fromPipe(XmlElement transition) {
    double rate = required(Value.ofLabel(transition, "rate"), transition, "<rate>").positive();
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

  private static Timing fromExtension(XmlElement timing) {
    if (!timing.name().equals("variates") && !timing.text().isEmpty()) {
      throw timing.place().fault("<" + timing.name() + "> takes attributes, not text");
    }
    boolean infinite =
        Value.ofAttribute(timing, "servers")
            .map(value -> value.either("infinite", "single"))
            .orElse(false);
    return switch (timing.name()) {
      case "immediate" -> immediate(timing);
      case "exponential" -> Timing.exponential(parameter(timing, "rate"), infinite);
      case "deterministic" -> Timing.given(new double[] {parameter(timing, "delay")}, infinite);
      default -> Timing.given(variates(timing), infinite);
    };
  }

  private static Timing immediate(XmlElement timing) {
    Pnml.allowAttributes(timing, "weight", "priority");
    return Timing.immediate(
        Value.ofAttribute(timing, "weight").map(Value::positive).orElse(1.0),
        priority(Value.ofAttribute(timing, "priority")));
  }

  private static int priority(Optional<Value> given) {
    return given.map(value -> value.whole(0)).orElse(1);
  }

  private static double parameter(XmlElement timing, String name) {
    Pnml.allowAttributes(timing, name, "servers");
    return required(Value.ofAttribute(timing, name), timing, name).positive();
  }

  private static double[] variates(XmlElement timing) {
    Pnml.allowAttributes(timing, "servers");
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
