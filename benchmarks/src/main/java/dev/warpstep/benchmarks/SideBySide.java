package dev.warpstep.benchmarks;

import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Runs contenders in turn, so that a noisy machine slows them alike, and prints their ratios. */
@Command(
    name = "side-by-side",
    subcommands = ReplicationRates.class,
    mixinStandardHelpOptions = true,
    showDefaultValues = true)
public final class SideBySide implements Callable<Integer> {
  @Option(names = "--workloads", split = ",", description = "The workloads to run.")
  private List<String> workloads = Workload.ALL.stream().map(Workload::name).toList();

  @Option(names = "--rounds", description = "Runs of each contender on each workload.")
  private int rounds = 5;

  @Parameters(
      paramLabel = "CONTENDER",
      description = "priority-queue, or an engine with its flags. Ratios are to the first.")
  private List<String> contenders =
      List.of("priority-queue", "sequential", "sync --peers 2", "async --peers 2");

  /** Runs the command. */
  public static void main(String[] arguments) {
    System.exit(new CommandLine(new SideBySide()).execute(arguments));
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    Path scratch = Files.createTempDirectory("warpstep-benchmark");
    try {
      for (Workload workload : workloads.stream().map(Workload::named).toList()) {
        Measurement.print(workload.name(), "M events/s", contenders, measure(workload, scratch));
      }
    } finally {
      MoreFiles.deleteRecursively(scratch, RecursiveDeleteOption.ALLOW_INSECURE);
    }
    return 0;
  }

  private double[][] measure(Workload workload, Path scratch)
      throws IOException, InterruptedException {
    double[][] rates = new double[contenders.size()][rounds];
    for (int round = 0; round < rounds; round++) {
      for (int i = 0; i < contenders.size(); i++) {
        rates[i][round] = new Contender(contenders.get(i)).measure(workload, scratch) / 1e6;
      }
    }
    return rates;
  }
}
