package dev.warpstep.internal.model.inspection;

import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.tree.analysis.Value;

/**
 * What the {@link WriteScan} knows of a value in a handler.
 *
 * @param size its words in a frame
 * @param samples some of the values that it can be, if it is {@link Kind#KNOWN}
 */
record Operand(Kind kind, int size, List<Sample> samples) implements Value {
  static final Operand VARYING = new Operand(Kind.VARYING, 1, List.of());
  static final Operand FIXED = new Operand(Kind.FIXED, 1, List.of());
  static final Operand LP = new Operand(Kind.LP, 1, List.of());

  private static final int MOST_SAMPLES = 32;
  private static final int MOST_OF_ONE_CLASS = 2;

  enum Kind {
    /** A constant, or part of the model as its constructor left it. */
    KNOWN,
    /** It follows from such values alone, but the scan does not work it out. */
    FIXED,
    /** It may depend on the LP or the event, or is an object that the handler made. */
    VARYING,
    /** The LP that a handler is given. */
    LP
  }

  /** A value and the variable that holds it. Objects are equal only to themselves. */
  record Sample(@Nullable Object value, @Nullable JavaVariable variable) {
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Sample sample && isSame(value, sample.value);
    }

    @Override
    public int hashCode() {
      return goesByEquals(value) ? Objects.hashCode(value) : System.identityHashCode(value);
    }

    @Nullable Class<?> type() {
      return value == null ? null : value.getClass();
    }

    @SuppressWarnings("ReferenceEquality")
    static boolean isSame(@Nullable Object one, @Nullable Object other) {
      return one == other || (one != null && goesByEquals(one) && one.equals(other));
    }

    private static boolean goesByEquals(@Nullable Object value) {
      return value != null && (value instanceof Made || LibraryObjects.isValue(value));
    }
  }

  /** An object that is new to each call of a handler, and of which something is known. */
  sealed interface Made {}

  /** An object of an own class, with what its constructor has put in its final fields. */
  record Instance(Class<?> type, Map<Field, Operand> fields) implements Made {}

  /** A record that the engine holds for an LP or an event, or a part of one. */
  record Stored() implements Made {}

  /** A lambda with what it captures. */
  record Closure(LambdaSite site, List<Operand> captured) implements Made {}

  /** An iterator, a stream or an optional that gives elements of a collection of the model. */
  record Cursor(Sample collection) implements Made {}

  static Operand of(@Nullable Object value, @Nullable JavaVariable variable) {
    return new Operand(Kind.KNOWN, 1, List.of(new Sample(value, variable)));
  }

  /** The JVM computes with an int where the source has a boolean or a char. */
  static Operand of(@Nullable Object value, Class<?> type, @Nullable JavaVariable variable) {
    if (type.isPrimitive() && value instanceof Boolean truth) {
      return of(truth ? 1 : 0, null);
    }
    return type.isPrimitive() && value instanceof Character letter
        ? of((int) letter, null)
        : of(value, variable);
  }

  /** Returns what is known of a value that is worked out from others in an unknown way. */
  static Operand from(List<? extends Operand> inputs) {
    return inputs.stream().allMatch(Operand::isConstant) ? FIXED : VARYING;
  }

  @Override
  public int getSize() {
    return size;
  }

  Operand sized(int words) {
    return words == size ? this : new Operand(kind, words, samples);
  }

  boolean isKnown() {
    return kind == Kind.KNOWN;
  }

  /** Returns whether it is the same in every call of a handler. */
  boolean isConstant() {
    return kind == Kind.FIXED || (samples.size() == 1 && !(only() instanceof Made));
  }

  private boolean isMade() {
    return samples.stream().anyMatch(each -> each.value() instanceof Made);
  }

  private boolean isShared() {
    return !isMade() && samples.stream().anyMatch(each -> each.value() != null);
  }

  /** Returns its value, if it has just one. */
  @Nullable Object only() {
    return samples.size() == 1 ? samples.get(0).value() : null;
  }

  /** Applies a function to each sample. */
  Operand map(Function<Sample, Operand> function) {
    return isKnown()
        ? samples.stream().map(function).reduce(Operand::or).orElse(FIXED)
        : from(List.of(this));
  }

  /** Returns a value that is this one or another. It is known only if both are. */
  Operand or(Operand other) {
    int words = Math.min(size, other.size);
    if (equals(other)) {
      return this;
    } else if (!isKnown() || !other.isKnown()) {
      boolean fixed = isConstant() && other.isConstant();
      return (fixed ? FIXED : VARYING).sized(words);
    } else if (only() instanceof Number number && LibraryObjects.isValue(number)) {
      return VARYING.sized(words);
    } else if ((isMade() && other.isShared()) || (isShared() && other.isMade())) {
      return VARYING;
    }
    return new Operand(Kind.KNOWN, words, samplesWith(other));
  }

  private List<Sample> samplesWith(Operand other) {
    List<Sample> all = new ArrayList<>(samples);
    for (Sample sample : other.samples) {
      long alike = all.stream().filter(each -> each.type() == sample.type()).count();
      if (all.size() < MOST_SAMPLES && alike < MOST_OF_ONE_CLASS && !all.contains(sample)) {
        all.add(sample);
      }
    }
    return List.copyOf(all);
  }
}
