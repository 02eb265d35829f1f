package dev.warpstep.internal.model.declaration;

import java.util.function.DoubleFunction;

/**
 * The frame of a text output.
 *
 * @param header all that comes before the first line
 * @param heading the line that goes before the first line of each time; empty for none
 */
public record TextFormat(String header, DoubleFunction<String> heading) {
  /** A line on its way to the file. */
  public record Row(String text) {}
}
