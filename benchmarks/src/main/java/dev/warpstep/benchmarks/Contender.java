package dev.warpstep.benchmarks;

import com.google.common.base.Splitter;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A program to measure. Each run is a process of its own, so that none inherits a warm JIT. */
record Contender(String name) {
  private static final Pattern RATE = Pattern.compile("eventsPerSecond\\W+([\\d.eE+]+)");

  /** Runs the workload once and returns the committed events per second. */
  double measure(Workload workload, Path scratch) throws IOException, InterruptedException {
    Process process =
        new ProcessBuilder(command(workload, scratch)).redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    Matcher rate = RATE.matcher(output);
    if (process.waitFor() != 0 || !rate.find()) {
      throw new IOException(name + " reported no rate on " + workload.name() + ":\n" + output);
    }
    return Double.parseDouble(rate.group(1));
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
