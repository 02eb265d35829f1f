package dev.warpstep;

/**
 * One of a model's parameters.
 *
 * @param name the name to set it by
 * @param defaultValue its value when it is not set
 * @param description what it means
 */
public record ParameterDescription(String name, String defaultValue, String description) {}
