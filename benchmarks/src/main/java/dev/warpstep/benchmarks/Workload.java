package dev.warpstep.benchmarks;

import dev.warpstep.InvalidInputException;
import dev.warpstep.analysis.internal.papers.Work;
import dev.warpstep.internal.base.text.Numbers;
import dev.warpstep.internal.base.text.Suggestions;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A model with its parameters and length.
 *
 * @param arguments those of {@code warpstep run} that choose it
 * @param phold its shape if it is PHOLD, which other programs can run too
 */
record Workload(String name, List<String> arguments, @Nullable PholdShape phold) {
  static final List<String> NAMES =
      List.of(
          "mm1",
          "central-server",
          "web-shop",
          "fms",
          "closed-network",
          "self-initiating",
          "ising",
          "torus",
          "b17",
          "standard",
          "hard",
          "large",
          "work",
          "drift",
          "even",
          "pcs",
          "dragonfly",
          "kinds",
          "no-kinds",
          "huge",
          "queueing");
  static final PholdShape STANDARD = new PholdShape(1024, 16, 0.25, 0.1, 0.9, 3000, 0);

  /**
   * Returns a workload whose length is multiplied by the scale, given the files of those that need
   * one.
   */
  static Workload named(String name, double scale, Map<String, Path> files) {
    return switch (name) {
      case "mm1" -> until(5e6 * scale, name, network(name));
      case "central-server" -> until(4e4 * scale, name, network(name));
      case "web-shop" -> until(1.5e5 * scale, name, network(name));
      case "torus" -> until(600 * scale, name, network(name));
      case "queueing" -> until(1250 * scale, name, network("torus"));
      case "fms" -> until(4e7 * scale, name, fileOf(name, files));
      case "closed-network" -> until(40_000 * scale, name, name);
      case "self-initiating" -> until(10_000 * scale, name, name);
      case "ising" -> until(400 * scale, name, name, "-p", "side=256");
      case "b17" ->
          new Workload(
              name,
              List.of(fileOf(name, files), "-p", "random=" + Math.max(1, Math.round(5000 * scale))),
              null);
      case "standard" -> phold(name, STANDARD, scale);
      case "hard" -> phold(name, new PholdShape(1024, 1, 1, 0, 1, 40_000, 0), scale);
      case "large" -> phold(name, new PholdShape(262_144, 4, 0.1, 0.1, 0.9, 20, 0), scale);
      case "huge" -> phold(name, new PholdShape(2_621_440, 4, 0.1, 0.1, 0.9, 20, 0), scale);
      case "work" ->
          phold(name, new PholdShape(1024, 16, 0.25, 0.1, 0.9, 37, Work.TEN_MICROSECONDS), scale);
      case "pcs" -> until(5000 * scale, name, name, "--warmup", "0");
      case "dragonfly" -> until(2000 * scale, name, name, "--warmup", "0");
      case "kinds", "no-kinds" ->
          until(
              3000 * scale,
              name,
              KindsPhold.class.getName(),
              "--jar",
              ownJar(),
              "-p",
              "kinds=" + name.equals("kinds"));
      case "drift" -> drifting(name, 512, scale);
      case "even" -> drifting(name, 4096, scale);
      default -> throw new InvalidInputException(Suggestions.unknown("workload", name, NAMES));
    };
  }

  /** Returns whether a workload runs even if it is not named. */
  static boolean isUsual(String name, Map<String, Path> files) {
    return switch (name) {
      case "huge", "queueing" -> false;
      case "fms", "b17" -> files.containsKey(name);
      default -> true;
    };
  }

  private static Workload until(double end, String name, String... model) {
    return new Workload(
        name,
        Stream.concat(Stream.of(model), Stream.of("--end", Numbers.exact(end))).toList(),
        null);
  }

  private static Workload drifting(String name, int width, double scale) {
    double end = 2000 * scale;
    return until(
        end,
        name,
        DriftingLoad.class.getName(),
        "--jar",
        ownJar(),
        "-p",
        "width=" + width,
        "-p",
        "lap=" + Numbers.exact(end));
  }

  private static Workload phold(String name, PholdShape fullLength, double scale) {
    PholdShape shape = fullLength.scaledBy(scale);
    List<String> arguments = new ArrayList<>();
    if (shape.work() == 0) {
      arguments.add("phold");
    } else {
      arguments.addAll(
          List.of(WorkingPhold.class.getName(), "--jar", ownJar(), "-p", "work=" + shape.work()));
    }
    arguments.addAll(List.of("--end", Numbers.exact(shape.end())));
    shape
        .modelParameters()
        .forEach((key, value) -> arguments.addAll(List.of("-p", key + "=" + value)));
    return new Workload(name, arguments, shape);
  }

  private static String ownJar() {
    return Commands.file("benchmarks/target/benchmarks.jar");
  }

  private static String network(String name) {
    return Commands.file("examples/queueing/" + name + ".yaml");
  }

  private static String fileOf(String name, Map<String, Path> files) {
    Path file = files.get(name);
    if (file == null) {
      throw new InvalidInputException(
          "The workload " + name + " needs its file: give --" + name + " FILE.");
    }
    return file.toString();
  }
}
