package dev.warpstep.benchmarks;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** A simulator that the benchmark can start. */
sealed interface Program {
  /** Returns the command that runs the workload, or nothing if this program cannot. */
  Optional<List<String>> command(Workload workload, Path scratch);

  /** Warpstep, through its launcher and with its results stored. */
  record Warpstep(String launcher, List<String> engineAndFlags) implements Program {
    @Override
    public Optional<List<String>> command(Workload workload, Path scratch) {
      List<String> command = new ArrayList<>(List.of(launcher, "run"));
      command.addAll(workload.arguments());
      command.addAll(List.of("--json", "--out", scratch.toString(), "--overwrite"));
      if (!engineAndFlags.get(0).equals("default")) {
        command.addAll(List.of("--engine", engineAndFlags.get(0)));
      }
      command.addAll(engineAndFlags.subList(1, engineAndFlags.size()));
      return Optional.of(command);
    }
  }

  /** A program with a PHOLD of its own, whose command has placeholders for the parameters. */
  record PholdOnly(List<String> template) implements Program {
    /** The arguments that {@link PholdShape#parse} reads. */
    static final List<String> ALL_PLACEHOLDERS =
        Workload.STANDARD.parameters().keySet().stream().map(name -> "{" + name + "}").toList();

    @Override
    public Optional<List<String>> command(Workload workload, Path scratch) {
      boolean takesWork = template.stream().anyMatch(word -> word.contains("{work}"));
      return Optional.ofNullable(workload.phold())
          .filter(shape -> takesWork || shape.work() == 0)
          .map(shape -> template.stream().map(shape::expand).toList());
    }
  }
}
