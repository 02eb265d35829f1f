package dev.warpstep.models.internal.queueing.check;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A fault in a network. Its message is a clause: no capital at the start and no full stop. */
public final class SpecException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final @Nullable String station;
  private final @Nullable String jobClass;

  public SpecException(String clause) {
    this(clause, null, null);
  }

  private SpecException(String clause, @Nullable String station, @Nullable String jobClass) {
    super(clause);
    this.station = station;
    this.jobClass = jobClass;
  }

  public static SpecException atStation(String name, String predicate) {
    return new SpecException("station '" + name + "' " + predicate, name, null);
  }

  public static SpecException inClass(String name, String predicate) {
    return new SpecException("class '" + name + "' " + predicate, null, name);
  }

  /** Returns what is wrong. */
  public String clause() {
    return String.valueOf(getMessage());
  }

  /** Returns the name of the station at fault, if it is one. */
  public Optional<String> station() {
    return Optional.ofNullable(station);
  }

  /** Returns the name of the class at fault, if it is one. */
  public Optional<String> jobClass() {
    return Optional.ofNullable(jobClass);
  }
}
