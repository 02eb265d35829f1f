package dev.warpstep;

import java.util.List;

/**
 * One of a model's parameters.
 *
 * @param name the name to set it by
 * @param defaultValue its value when it is not set
 * @param description what it means
 * @param sweep the values that the model asks to be estimated at, if any
 */
public record ParameterDescription(
    String name, String defaultValue, String description, List<String> sweep) {
  /** Copies the values. */
  public ParameterDescription {
    sweep = List.copyOf(sweep);
  }

  /** Describes a parameter that has no sweep. */
  public ParameterDescription(String name, String defaultValue, String description) {
    this(name, defaultValue, description, List.of());
  }
}
