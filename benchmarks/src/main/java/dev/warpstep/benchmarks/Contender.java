package dev.warpstep.benchmarks;

import com.google.common.base.Splitter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A program to measure. */
record Contender(String name) {
  /** Runs the workload once and returns the committed events per second. */
  double measure(Workload workload, Path scratch) throws IOException, InterruptedException {
    return Measurement.of(command(workload, scratch), "eventsPerSecond");
  }

  private List<String> command(Workload workload, Path scratch) {
    if (name.equals("priority-queue")) {
      return List.of(
          Path.of(System.getProperty("java.home"), "bin", "java").toString(),
          "-cp",
          System.getProperty("java.class.path"),
          PriorityQueueLoop.class.getName(),
          workload.name());
    }
    List<String> command = new ArrayList<>(List.of(System.getProperty("warpstep.launcher"), "run"));
    command.addAll(workload.arguments());
    command.addAll(List.of("--json", "--out", scratch.toString(), "--overwrite", "--engine"));
    Splitter.on(' ').omitEmptyStrings().split(name).forEach(command::add);
    return command;
  }
}
