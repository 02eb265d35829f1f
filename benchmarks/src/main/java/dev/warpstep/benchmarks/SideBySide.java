package dev.warpstep.benchmarks;

import dev.warpstep.InvalidInputException;
import dev.warpstep.SimulationException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Runs contenders in turn, so that a noisy machine slows them alike, and prints their ratios. */
@Command(
    name = "benchmarks/run",
    subcommands = {
      ReplicationRates.class,
      Jmh.class,
      Allocation.class,
      Coverage.class,
      WarmupBias.class,
      SuperstepCosts.class
    },
    mixinStandardHelpOptions = true,
    showDefaultValues = true)
public final class SideBySide implements Callable<Integer> {
  @Option(
      names = "--workloads",
      split = ",",
      paramLabel = "NAME",
      description =
          "As listed in benchmarks/README.md. Default: all that have their file, but for huge and queueing.")
  private @Nullable List<String> workloads;

  @Option(names = "--b17", paramLabel = "FILE", description = "The netlist of ITC'99 b17.")
  private @Nullable Path b17;

  @Option(names = "--fms", paramLabel = "FILE", description = "PIPE's example net fms.xml.")
  private @Nullable Path fms;

  @Option(
      names = "--released",
      paramLabel = "LAUNCHER",
      description =
          "The warpstep launcher of an earlier release, for contenders that begin with 'released'.")
  private @Nullable Path released;

  @Option(names = "--scale", paramLabel = "F", description = "Multiplies each workload's length.")
  private double scale = 1;

  @Option(names = "--rounds", description = "Runs of each contender on each workload.")
  private int rounds = 5;

  @Parameters(
      paramLabel = "CONTENDER",
      description =
          "default or an engine, with its flags and perhaps after 'released '; priority-queue, 'ssj [LIST]' or 'NAME=COMMAND'. Each 'busy ' before it adds a busy process. Ratios are to the first.")
  private List<String> contenders =
      List.of(
          "priority-queue", "ssj", "sequential", "default", "sync --peers 2", "async --peers 2");

  /** Runs the command. */
  public static void main(String[] arguments) {
    CommandLine command = new CommandLine(new SideBySide());
    command.setExecutionExceptionHandler((failure, line, parsed) -> explain(failure));
    System.exit(command.execute(arguments));
  }

  private static int explain(Exception failure) throws Exception {
    boolean badInput = failure instanceof InvalidInputException;
    if (!badInput && !(failure instanceof SimulationException || failure instanceof IOException)) {
      throw failure;
    }
    System.err.println(failure.getMessage());
    return badInput ? CommandLine.ExitCode.USAGE : CommandLine.ExitCode.SOFTWARE;
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    if (rounds < 1 || !Double.isFinite(scale) || scale <= 0) {
      throw new InvalidInputException("--rounds and --scale must be positive numbers.");
    }
    List<Contender> field =
        contenders.stream().map(text -> Contender.parse(text, released)).toList();
    List<Workload> chosen =
        workloadNames().map(name -> Workload.named(name, scale, files())).toList();
    try (Scratch scratch = Scratch.create()) {
      for (Workload workload : chosen) {
        Standings standings = measure(workload, field, scratch.folder());
        System.out.println();
        standings.lines().forEach(System.out::println);
        standings.checkDigests();
      }
    }
    return 0;
  }

  private Stream<String> workloadNames() {
    return workloads != null
        ? workloads.stream()
        : Workload.NAMES.stream().filter(name -> Workload.isUsual(name, files()));
  }

  private Map<String, Path> files() {
    Map<String, Path> files = new HashMap<>();
    Optional.ofNullable(b17).ifPresent(file -> files.put("b17", file));
    Optional.ofNullable(fms).ifPresent(file -> files.put("fms", file));
    return files;
  }

  private Standings measure(Workload workload, List<Contender> field, Path scratch)
      throws IOException, InterruptedException {
    List<List<Measurement>> runs = new ArrayList<>();
    field.forEach(contender -> runs.add(new ArrayList<>()));
    for (int round = 0; round < rounds; round++) {
      for (int i = 0; i < field.size(); i++) {
        Optional<List<String>> command = field.get(i).program().command(workload, scratch);
        if (command.isPresent()) {
          runs.get(i).add(field.get(i).measure(command.get()));
        }
      }
    }
    Standings standings = new Standings(workload.name());
    for (int i = 0; i < field.size(); i++) {
      standings.add(field.get(i), runs.get(i));
    }
    return standings;
  }
}
