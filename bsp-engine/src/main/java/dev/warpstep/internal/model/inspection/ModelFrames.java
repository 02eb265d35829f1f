package dev.warpstep.internal.model.inspection;

import dev.warpstep.internal.model.declaration.Definition;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** Finds a model's own code in a stack trace. That of a built-in model is no help to its user. */
public final class ModelFrames {
  private static final List<String> NOT_THE_MODEL =
      List.of(
          "dev.warpstep.internal.",
          "dev.warpstep.model.",
          Definition.BUILT_IN,
          "java.",
          "jdk.",
          "sun.",
          "com.google.",
          "org.apache.");

  private static final Pattern KERNEL = Pattern.compile("dev\\.warpstep\\.internal\\..*Kernel");

  private ModelFrames() {}

  /** Returns the model's innermost frame in a trace that passes through one of its handlers. */
  public static Optional<StackTraceElement> innermost(StackTraceElement[] stack) {
    // Below the kernel lies the program that runs the simulation.
    return Arrays.stream(stack)
        .takeWhile(frame -> !KERNEL.matcher(frame.getClassName()).matches())
        .filter(frame -> NOT_THE_MODEL.stream().noneMatch(frame.getClassName()::startsWith))
        .findFirst();
  }

  /** Returns a frame's place as "Shop.java:12". */
  public static String lineOf(StackTraceElement frame) {
    return frame.getFileName() == null || frame.getLineNumber() < 0
        ? frame.getClassName() + "." + frame.getMethodName()
        : frame.getFileName() + ":" + frame.getLineNumber();
  }
}
