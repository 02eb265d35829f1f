package dev.warpstep.model;

import java.util.List;
import java.util.Optional;

/**
 * A parameter being declared: give its bounds, then read it with one of the {@code as} methods. The
 * default need not keep the bounds, so it can stand for "none".
 */
public interface Parameter {
  /** Refuses numbers below the bound. */
  Parameter atLeast(double bound);

  /** Refuses numbers up to and including the bound. */
  Parameter above(double bound);

  /** Refuses numbers above the bound. */
  Parameter atMost(double bound);

  /**
   * Gives the values that {@code estimate} goes through, unless the user sets the parameter or asks
   * for a sweep.
   */
  Parameter sweptOver(List<?> values);

  /** Returns the user's whole number, or the default. */
  int asInt(int defaultValue);

  /** Returns the user's finite number, or the default. */
  double asDouble(double defaultValue);

  /** Returns the user's {@code true} or {@code false}, or the default. */
  boolean asBoolean(boolean defaultValue);

  /** Returns the file whose path the user gave, if any. */
  Optional<InputFile> asFile();

  /** Returns the user's text, or the default. */
  String asText(String defaultValue);
}
