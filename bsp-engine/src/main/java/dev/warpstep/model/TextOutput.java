package dev.warpstep.model;

/**
 * A text file in a format of the model's own. Its lines are ordered as an {@link Output}'s rows.
 */
public interface TextOutput {
  /** Adds a line, to which the line break is added. */
  void write(Lp lp, String line);
}
